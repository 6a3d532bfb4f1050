import type { VNode } from "preact";
import { Empty, State } from "../shell/parts.tsx";
import { Revealed } from "../shell/revealed.tsx";
import { linkTo } from "../shell/route.ts";
import type { Story } from "../state/project.ts";
import { duration } from "../text.ts";

function stateOf({ state, running }: Story): string {
  if (state !== "in_progress") return state;
  return running ? "running" : "interrupted";
}

function Stage({ story, stage, number }: { story: Story; stage: Story["stages"][number]; number: number }): VNode {
  const { id, done, attempts, worker } = stage;
  const isCurrent = id === story.stage && !done;
  const word = isCurrent ? stateOf(story) : done ? "done" : "to do";
  return (
    <li class={done ? "done" : undefined} aria-current={isCurrent ? "step" : undefined}>
      <span class="step" aria-hidden="true">
        {done ? "✓" : number}
      </span>
      <span>
        {worker && isCurrent ? <a href={linkTo("workers", worker)}>{id}</a> : id}
        <small class="muted">
          {word}
          {attempts > 1 && `, attempt ${attempts}`}
        </small>
      </span>
    </li>
  );
}

function StoryCard({ story }: { story: Story }): VNode {
  const { id, request, workflow, branch, stages, reason, running, elapsed_ms } = story;
  const done = stages.filter((stage) => stage.done).length;
  const facts = [`${done} of ${stages.length} stages`, workflow, branch, !running && duration(elapsed_ms)];
  return (
    <article class="card story">
      <header>
        <h3>{id}</h3>
        <State state={stateOf(story)} />
      </header>
      <p class="text">
        <Revealed text={request} />
      </p>
      <progress max={stages.length || 1} value={done} aria-label={`Stages of ${id} that are done`} />
      <small class="muted">{facts.filter(Boolean).join(" · ")}</small>
      <ol class="stages">
        {stages.map((stage, index) => (
          <Stage key={stage.id} story={story} stage={stage} number={index + 1} />
        ))}
      </ol>
      {reason && <p class="notice warning">{reason}</p>}
    </article>
  );
}

export function PipelinesView({ stories }: { stories: Story[] | undefined }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="sheet" aria-label="Pipelines" tabIndex={0}>
      {stories?.length === 0 ? (
        <Empty title="No stories">
          Take one sentence to a tested branch with <code>nbs-pipeline run NAME "REQUEST"</code>.
        </Empty>
      ) : (
        <h2>Stories</h2>
      )}
      {stories?.map((story) => (
        <StoryCard key={story.id} story={story} />
      ))}
    </section>
  );
}
