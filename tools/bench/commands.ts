// The commands that agents run all the time.
import { packageFile, shellCommand } from "../../packages/core/src/index.ts";
import type { Bench, Row } from "./benchmark.ts";
import { againstFloor, type TimedCommand } from "./floor.ts";
import { BUS, CHAT, fillProject, SCALES, SENTENCE } from "./project.ts";

function hotCommands(root: string, worker: string, session: string): Omit<TimedCommand, "limit">[] {
  const send = `nbs-chat send ${CHAT} builder0 '${SENTENCE}'`;
  const dropChatEvents = `rm ${BUS}/*-nbs-chat-*.event`;
  const run = JSON.stringify({ root, handle: worker, session, runtime: "claude" });
  const hook = `NBS_HOOK=${shellCommand([run])} ${shellCommand([packageFile("nbs-agent", "dist/hook.js")])} <event`;
  const event = (name: string): string =>
    `printf '{"hook_event_name":"%s","tool_name":"Bash","tool_input":{}}' ${name} >event`;
  const state = `.nbs/agents/${worker}/state.json`;
  return [
    {
      work: "A hook that starts or ends a turn",
      before: `events=(UserPromptSubmit Stop); states=(working idle); ${event(`"\${events[(round + 1) % 2]}"`)}`,
      command: hook,
      after: `grep -q "\${states[(round + 1) % 2]}" ${state}`,
    },
    { work: "The hook after a tool call", before: event("PostToolUse"), command: hook },
    {
      work: "`nbs-bus publish`",
      command: `nbs-bus publish ${BUS} builder0 done normal '${SENTENCE}'`,
      after: `rm ${BUS}/$(<output)`,
    },
    { work: "`nbs-bus check`", command: `nbs-bus check ${BUS}` },
    {
      work: "`nbs-chat read --unread`",
      before: send,
      command: `nbs-chat read ${CHAT} --unread=reader`,
      after: `[ -s output ]; ${dropChatEvents}`,
    },
    { work: "`nbs-chat send`", command: send, after: dropChatEvents },
    { work: "`nbs-ts status`", command: `nbs-ts status ${session}` },
    { work: "`nbs-ts status`, by name", command: `nbs-ts status nbs-job-worker-${worker.slice(-4)}` },
    { work: "`nbs-workers status`", command: `nbs-workers status ${worker}` },
  ];
}

export async function* commands(bench: Bench): AsyncGenerator<Row> {
  const { box, size } = bench;
  for (const { label, messages, events, sessions } of SCALES.slice(0, size(2, 1))) {
    await fillProject(box, messages, events);
    let worker = "";
    for (let count = size(sessions, 1); count > 0; count--) {
      worker = await box.ok("nbs-workers", ["spawn", "job", ".", "sleep 3600", "--runtime=shell"]);
      await box.ok("nbs-bus", ["ack-all", BUS, `--handle=${worker}`]);
    }
    const [status] = await box.json("nbs-workers", ["status", worker, "--json"]);
    for (const command of hotCommands(box.dir, worker, String(status?.session))) {
      yield againstFloor(bench, {
        ...command,
        work: `${command.work}, ${label}`,
        limit: label === "usual" ? 1.25 : 1.5,
      });
    }
  }
}
