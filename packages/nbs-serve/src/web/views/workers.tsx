import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Reply } from "../../api/routes.ts";
import { Empty, Problem, State } from "../shell/parts.tsx";
import { Revealed } from "../shell/revealed.tsx";
import { linkTo } from "../shell/route.ts";
import type { Project } from "../state/project.ts";
import { useFetched } from "../state/use-fetched.ts";
import { handleClass } from "../text.ts";

type Worker = Reply<"GET /workers">["data"][number];

const OPEN_AT_FIRST = 3;
/** What a task file holds before its worker has written anything. */
const BLANK_LOG = /^\s*## Log\s+(\[Worker appends findings here\])?/;

const isDismissed = ({ state }: Worker): boolean => state === "dismissed";

function Results({ project: { api, revision }, worker: { name, alive } }: { project: Project; worker: Worker }): VNode {
  const { value, problem } = useFetched(() => api.call("GET /workers/:name/results", { param: name }), [revision]);
  return (
    <div class="results">
      <Problem text={problem} />
      {value && (
        <pre>
          <Revealed text={value.log.replace(BLANK_LOG, "").trim() || "Nothing has been reported yet."} />
        </pre>
      )}
      {alive && <a href={linkTo("terminal", name)}>Open its terminal</a>}
    </div>
  );
}

function WorkerCard({ project, worker, isChosen }: { project: Project; worker: Worker; isChosen: boolean }): VNode {
  const [isOpen, setOpen] = useState(isChosen);
  return (
    <details class="card" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <span class={handleClass(worker.name)}>{worker.name}</span>
        <State state={project.team?.members.find(({ handle }) => handle === worker.name)?.state ?? worker.state} />
      </summary>
      {isOpen && <Results project={project} worker={worker} />}
    </details>
  );
}

export function WorkersView({ project, chosen }: { project: Project; chosen: string | undefined }): VNode {
  const { value, problem } = useFetched(() => project.api.call("GET /workers"), [project.revision]);
  const workers = (value?.data ?? []).toSorted((one, other) => Number(isDismissed(one)) - Number(isDismissed(other)));
  return (
    <section class="sheet" aria-label="Workers">
      <Problem text={problem} />
      {value && workers.length === 0 && (
        <Empty title="No workers">
          Give one a task with <code>nbs-workers spawn NAME . "TASK"</code>. Its results show here.
        </Empty>
      )}
      {workers.length > 0 && <h2>Workers and their results</h2>}
      {workers.map((worker, index) => {
        const isChosen = chosen === undefined ? index < OPEN_AT_FIRST && !isDismissed(worker) : worker.name === chosen;
        return <WorkerCard key={`${worker.name} ${chosen}`} project={project} worker={worker} isChosen={isChosen} />;
      })}
    </section>
  );
}
