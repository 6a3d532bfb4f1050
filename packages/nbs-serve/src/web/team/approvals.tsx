import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Team } from "../../api/replies.ts";
import { Problem } from "../shell/parts.tsx";
import { Revealed } from "../shell/revealed.tsx";
import type { Project } from "../state/project.ts";
import { counted, handleClass, moment, reasonOf } from "../text.ts";

type Approval = Team["approvals"][number];

const ANSWERS = [
  { answer: "yes", label: "Yes", hint: "Allow it this once" },
  { answer: "always", label: "Always", hint: "Allow this agent exactly this, from now on" },
  { answer: "no", label: "No", hint: "Refuse it" },
] as const;

/** Longer than a double click, and than it takes to see that something has moved. */
const SETTLE_MS = 800;

/** False from the very drawing in which `layout` changes, until it has stood still for a moment. */
function useSettled(layout: string): boolean {
  const current = useMemo(() => ({}), [layout]);
  const [settled, setSettled] = useState<object>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled(current), SETTLE_MS);
    return (): void => clearTimeout(timer);
  }, [current]);
  return settled === current;
}

function Request({ project, request, isReady }: { project: Project; request: Approval; isReady: boolean }): VNode {
  const { id, handle, tool, subject, requested } = request;
  const [isAnswered, setAnswered] = useState(false);
  const [problem, setProblem] = useState<string>();
  const card = useRef<HTMLLIElement>(null);
  const canAnswer = isReady && !isAnswered;
  const give = (answer: (typeof ANSWERS)[number]["answer"]): void => {
    if (!canAnswer) return;
    setAnswered(true);
    setProblem(undefined);
    // The card is about to go. The focus must not be lost with it, nor land on another request's button.
    card.current?.closest<HTMLElement>(".approvals")?.focus({ preventScroll: true });
    project.api.call("POST /approvals/:id", { param: id, body: { answer } }).catch((error) => {
      setAnswered(false);
      setProblem(reasonOf(error));
    });
  };
  const lines = subject.split("\n").length;
  return (
    <li class="request" ref={card}>
      <p id={`asks-${id}`}>
        <span class="warning" aria-hidden="true">
          ▲{" "}
        </span>
        <span class={handleClass(handle)}>{handle}</span> asks to use{" "}
        <strong>
          <Revealed text={tool} exact />
        </strong>{" "}
        <small class="muted">
          {moment(requested)}
          {lines > 1 && ` · ${counted(lines, "line")}`}
        </small>
      </p>
      <pre id={`subject-${id}`}>
        <Revealed text={subject} exact />
      </pre>
      <div class="answers">
        {ANSWERS.map(({ answer, label, hint }) => (
          <button
            key={answer}
            type="button"
            class={answer === "yes" ? "primary" : undefined}
            title={hint}
            aria-describedby={`asks-${id} subject-${id}`}
            aria-disabled={!canAnswer}
            onClick={() => give(answer)}
          >
            {label}
          </button>
        ))}
      </div>
      <Problem text={problem} />
    </li>
  );
}

export function Approvals({ project }: { project: Project }): VNode {
  const { team, status, problem } = project;
  const requests = team?.approvals ?? [];
  // The banners above move the cards too.
  const isSettled = useSettled(JSON.stringify([requests.map(({ id }) => id), status, problem, team?.paused]));
  return (
    <section class="approvals" aria-label="Approvals" tabIndex={-1}>
      {requests.length > 1 && <h2>{requests.length} requests wait for you</h2>}
      <ul>
        {requests.map((request) => (
          <Request key={request.id} project={project} request={request} isReady={isSettled && status === "live"} />
        ))}
      </ul>
    </section>
  );
}
