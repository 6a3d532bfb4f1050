import {
  type CommandDefinition,
  columns,
  EXIT,
  findRoot,
  type Invocation,
  JSON_OPTION,
  localTime,
  NbsError,
  oneLine,
  parseTimeout,
  pathExists,
  print,
  printJson,
  printLines,
  ROOT_OPTION,
  UsageError,
} from "@nbs/core";
import { isHandle } from "../agent-id.ts";
import { type HistoryEntry, historyPath, readHistory } from "../history.ts";
import { type AgentSummary, listAgents } from "../list.ts";
import { AGENT_STATES, type AgentState, requireAgent, waitForState } from "../status.ts";
import { HANDLE_ARGUMENT, namedAgent } from "./common.ts";

const HOLDS: Readonly<Record<string, string>> = {
  pause: "delivery is paused",
  "wake-limit": "held by the wake limit",
  misses: "it does not take its messages",
};

function toJson({ handle, record, state, since, queued, reason, held, ending, session }: AgentSummary): unknown {
  const { runtime, role, model, mode, cwd } = record;
  const launch = {
    role: role || null,
    model: model || null,
    mode: mode || null,
    cwd,
    session: session?.handle ?? null,
  };
  return { handle, runtime, state, since: since?.toISOString() ?? null, queued, reason, held, ending, ...launch };
}

function toRow({ handle, record, state, since, queued, reason, held, ending }: AgentSummary): string[] {
  const remark = reason ?? ending ?? (state === "unknown" ? "NBS has no hooks for this runtime" : HOLDS[held ?? ""]);
  const time = since ? `since ${localTime("YYYY-MM-DD hh:mm:ss", since)}` : "";
  return [handle, record.runtime, state, time, `${queued} queued`, remark ?? ""];
}

export const listCommand: CommandDefinition = {
  summary: "List the agents, workers too, with their states and queued messages",
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-agent list --json",
  async run(input: Invocation): Promise<void> {
    const agents = await listAgents(findRoot(input.option("root")));
    if (input.flag("json")) printJson(agents.map(toJson));
    else printLines(columns(agents.map(toRow)));
  },
};

function parseStates(text: string | undefined): AgentState[] {
  const fix = `Use ${AGENT_STATES.join(", ")}, or several with commas.`;
  if (text === undefined) throw new UsageError(`wait requires --state=STATE. ${fix}`);
  return text.split(",").map((word): AgentState => {
    const state = AGENT_STATES.find((known) => known === word.trim().toLowerCase());
    if (!state) throw new UsageError(`Invalid --state value: '${word}'. ${fix}`);
    return state;
  });
}

export const waitCommand: CommandDefinition = {
  summary: "Wait until an agent is in a state",
  details: "Exit 1 if it is dead, unless that is the state waited for.",
  arguments: [HANDLE_ARGUMENT],
  options: {
    state: { value: "STATE", help: `${AGENT_STATES.join(", ")}; or several, with commas` },
    timeout: { value: "S", help: "Give up after this many seconds, with exit 3" },
    root: ROOT_OPTION,
  },
  example: "nbs-agent wait reviewer --state=idle --timeout=600",
  async run(input: Invocation): Promise<void> {
    const [wanted, timeoutMs] = [parseStates(input.option("state")), parseTimeout(input.option("timeout"))];
    const agent = namedAgent(input);
    const { handle } = agent;
    requireAgent(agent);
    const { state, reason } = await waitForState(agent, (now) => wanted.includes(now), timeoutMs);
    if (wanted.includes(state)) return print(state);
    if (state === "dead") throw new NbsError(`'${handle}' is dead. Start it with: nbs-agent start ${handle}`);
    throw new NbsError(`Timed out: '${handle}' is ${state}${reason ? `: ${reason}` : ""}.`, {
      exitCode: EXIT.timedOut,
    });
  },
};

function describe(entry: HistoryEntry): string {
  const because = "reason" in entry && entry.reason ? `: ${oneLine(entry.reason)}` : "";
  if (entry.type === "state") return entry.state + because;
  if (entry.type === "receipt")
    return `${entry.messages.length === 1 ? "message" : "messages"} ${entry.messages.join(", ")}`;
  if (entry.type === "approval")
    return `${entry.approval} ${entry.outcome}${because} (${entry.tool}: ${oneLine(entry.subject)})`;
  if (entry.type === "conversation") return oneLine(`${entry.runtime} ${entry.transcript}`);
  if (entry.type === "first-act") return entry.act;
  return oneLine(entry.text ?? "");
}

export const logCommand: CommandDefinition = {
  summary: "Show an agent's history: states, receipts, approvals and conversations",
  arguments: [HANDLE_ARGUMENT],
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-agent log reviewer",
  run(input: Invocation): void {
    const agent = namedAgent(input);
    if (!isHandle(agent.handle) || !pathExists(historyPath(agent))) requireAgent(agent);
    const entries = readHistory(agent);
    const row = (entry: HistoryEntry): string[] => [
      `${entry.id}`,
      localTime("YYYY-MM-DD hh:mm:ss", new Date(entry.time)),
      entry.type,
      describe(entry),
    ];
    if (input.flag("json")) printJson(entries);
    else printLines(columns(entries.map(row)));
  },
};
