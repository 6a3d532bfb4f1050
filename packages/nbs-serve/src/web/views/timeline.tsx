import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Reply } from "../../api/routes.ts";
import { Empty, Problem } from "../shell/parts.tsx";
import type { Project } from "../state/project.ts";
import { useFetched } from "../state/use-fetched.ts";
import { duration, handleClass, moment } from "../text.ts";

type Timeline = Reply<"GET /team/timeline">;
type Row = Timeline["data"][number];

const RANGES = [
  { hours: "1", label: "1 h" },
  { hours: "12", label: "12 h" },
  { hours: "24", label: "24 h" },
  { hours: "168", label: "7 days" },
];
const STATES = ["working", "idle", "blocked"];

const startOf = ({ spans }: Row): number => Date.parse(spans[0]?.from ?? "") || Date.now();
const lengthOf = ({ from, to }: Row["spans"][number]): number => Date.parse(to) - Date.parse(from);

/** It starts where the first span does, so that a young team fills the width. */
function Chart({ rows, to }: { rows: Row[]; to: number }): VNode {
  const from = Math.min(to - 1000, ...rows.map(startOf));
  const share = (ms: number): string => `${(100 * ms) / (to - from)}%`;
  return (
    <div class="card chart" role="img" aria-label="Each agent's states over time. The table below has the totals.">
      {rows.map(({ handle, spans }) => (
        <div key={handle} class="lane">
          <span class={handleClass(handle)}>{handle}</span>
          <div class="track">
            {spans
              .filter(({ state }) => STATES.includes(state))
              .map((span) => (
                <span
                  key={`${span.from} ${span.state}`}
                  class={`span ${span.state}`}
                  title={`${span.state} from ${moment(span.from)}, for ${duration(lengthOf(span))}`}
                  style={{ left: share(Date.parse(span.from) - from), width: share(lengthOf(span)) }}
                />
              ))}
          </div>
        </div>
      ))}
      <div class="lane">
        <span />
        <div class="axis">
          <span>{moment(from)}</span>
          <span>{to - from < 180_000 ? `← ${duration(to - from)} →` : moment((from + to) / 2)}</span>
          <span>{moment(to)}</span>
        </div>
      </div>
      <p class="legend">
        {[...STATES, "not running"].map((state) => (
          <span key={state}>
            <span class={STATES.includes(state) ? `span ${state}` : "span"} /> {state}
          </span>
        ))}
      </p>
    </div>
  );
}

function Totals({ rows }: { rows: Row[] }): VNode {
  const total = ({ spans }: Row, state: string): string => {
    const matching = spans.filter((span) => span.state === state);
    return matching.length === 0 ? "–" : duration(matching.reduce((sum, span) => sum + lengthOf(span), 0));
  };
  return (
    <div class="card">
      <table aria-label="Time spent in each state">
        <thead>
          <tr>
            {["agent", ...STATES].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.handle}>
              <th scope="row" class={handleClass(row.handle)}>
                {row.handle}
              </th>
              {STATES.map((state) => (
                <td key={state}>{total(row, state)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function TimelineView({ project: { api, revision } }: { project: Project }): VNode {
  const [hours, setHours] = useState("12");
  const { value, problem } = useFetched(() => api.call("GET /team/timeline", { query: { hours } }), [hours, revision]);
  const rows = (value?.data ?? []).toSorted((one, other) => startOf(one) - startOf(other));
  return (
    <section class="sheet" aria-label="Timeline">
      <header>
        <h2>Who was working</h2>
        <div class="choices">
          {RANGES.map((range) => (
            <button
              key={range.hours}
              type="button"
              aria-pressed={range.hours === hours}
              onClick={() => setHours(range.hours)}
            >
              {range.label}
            </button>
          ))}
        </div>
      </header>
      <Problem text={problem} />
      {value && rows.length === 0 && <Empty title="Nothing to show">No agent ran in this time.</Empty>}
      {value && rows.length > 0 && <Chart rows={rows} to={Date.parse(value.to)} />}
      {rows.length > 0 && <Totals rows={rows} />}
    </section>
  );
}
