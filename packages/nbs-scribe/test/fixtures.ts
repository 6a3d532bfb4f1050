import { createSandbox } from "@nbs/testkit";
import { logDecision, recentDecisions } from "../src/index.ts";

export const LOG = ".nbs/scribe/dev-log.md";
export const BUS = ".nbs/events";
export const WHO_AND_WHY = ["--participants=builder", "--rationale=because"];

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

export const entry = (id, title = `Choice ${id}`, { by = "builder", tags = "none", status = "decided" } = {}) => `
---

### D-${id} ${title}
- **Chat ref:** —
- **Participants:** ${by}
- **Artefacts:** —
- **Risk tags:** ${tags}
- **Status:** ${status}
- **Rationale:** because
`;

export const logText = (entries, header = "") =>
  `# Decision Log\n\nProject: app\nDecision count: ${entries.length}\n${header}\n---\n${entries
    .map((one) => (typeof one === "number" ? entry(one) : one))
    .join("")}`;

export function project(interval = 10) {
  const box = createSandbox();
  box.write(".nbs/project-id", "abcd\n");
  box.write(`${BUS}/config.yaml`, `dedup-window: 300\npythia-interval: ${interval}\n`);
  return box;
}

export const log = (box, summary, ...flags) => box.run("nbs-scribe-log", [LOG, summary, ...WHO_AND_WHY, ...flags]);
export const query = (box, ...args) => box.run("nbs-scribe-query", ["--chat=.nbs/chat/dev.chat", ...args]);
export const found = async (box, ...args) => (await query(box, ...args)).stdout.match(/(?<=^### D-)\d+/gm)?.map(Number);
export const allIds = (box) => recentDecisions(box.path(LOG), Number.POSITIVE_INFINITY).map(({ id }) => id);

export async function add(box, count = 1) {
  const ids = [];
  for (const _ of range(1, count)) {
    ids.push(await logDecision(box.path(LOG), { summary: "More", participants: "builder", rationale: "because" }));
  }
  return ids;
}

export const events = (box, type, bus = BUS) =>
  box
    .list(bus)
    .filter((name) => name.includes(`-scribe-${type}-`))
    .map((name) => box.read(`${bus}/${name}`));

/** The ids of the decisions at which checkpoints fell. */
export const checkpoints = (box) => events(box, "pythia-checkpoint").map((text) => /D-\d+/.exec(text)[0]);
