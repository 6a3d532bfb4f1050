// What a person should do next.
import { type AgentSummary, approvalIdIn, type RemoteNode } from "nbs-agent";
import type { TeamFacts } from "./status.ts";

export interface Attention {
  /** False for what can wait, or will sort itself out. */
  needsHuman: boolean;
  text: string;
  command: string;
}

/** A start that takes longer is stuck; a worker that rests for less may be between turns. */
const PATIENCE_MS = { starting: 180_000, idle: 10_000 };

const need = (text: string, command: string): Attention => ({ needsHuman: true, text, command });
const hint = (text: string, command: string): Attention => ({ needsHuman: false, text, command });
const hasLasted = (since: Date | undefined, ms: number): boolean =>
  since !== undefined && Date.now() - since.getTime() > ms;

function ofLiveAgent(
  { handle, state, reason, since, held }: AgentSummary,
  { approvals }: TeamFacts,
): Attention | undefined {
  const attach = `nbs-agent attach ${handle}`;
  if (state === "blocked")
    return approvals.some((open) => open.handle === handle)
      ? undefined
      : need(`${handle} is blocked: ${reason}`, attach);
  if (state === "starting" && hasLasted(since, PATIENCE_MS.starting))
    return need(`${handle} does not get ready`, attach);
  if (held === "wake-limit") return need(`${handle} has reached the wake limit`, `nbs-agent send ${handle} TEXT`);
  return held === "misses" ? need(`${handle} does not take its messages`, attach) : undefined;
}

function ofAgent(agent: AgentSummary, facts: TeamFacts): Attention | undefined {
  const { handle, ending, queued } = agent;
  const restart = `nbs-team restart ${handle}`;
  if (ending === undefined) return ofLiveAgent(agent, facts);
  if (ending !== "died")
    return queued > 0 ? hint(`${handle} is not running, and has messages waiting`, restart) : undefined;
  if (facts.abandoned.includes(handle)) return need(`${handle} keeps dying, and the watchdog has given up`, restart);

  return facts.watched && !facts.paused
    ? hint(`${handle} has died, and the watchdog will restart it`, `nbs-agent log ${handle}`)
    : need(`${handle} has died`, "nbs-team start");
}

function ofWorker(
  { name, state, died, stopped, idle, since, summary, remote, serves }: TeamFacts["workers"][number],
  facts: TeamFacts,
): Attention | undefined {
  const results = `nbs-workers results ${name}`;
  if (died && serves)
    return hint(
      `${name} has ended, and the work queue sees to its task; only tidying is left`,
      `nbs-workers dismiss ${name}`,
    );
  if (stopped) return hint(`${name} was stopped with its task unfinished`, `nbs-workers continue ${name}`);
  if (died) return need(`${name} died with its task unfinished`, `nbs-workers continue ${name}`);
  if (state === "failed" || state === "escalated") return need(`${name} has ${state}`, results);
  if (state === "completed") return hint(`${name} has completed`, results);
  if (remote) return remote.hindrance ? hint(`${name} is held up`, `nbs-workers status ${name}`) : undefined;
  const own = summary && ofLiveAgent(summary, facts);
  const isStuck = idle && !summary?.queued && hasLasted(since, PATIENCE_MS.idle);
  return own ?? (isStuck ? need(`${name} is idle with its task unfinished`, `nbs-agent attach ${name}`) : undefined);
}

function ofTeam({ agents, paused, watched, staleEvents, nodes }: TeamFacts): Attention[] {
  const hasDeaths = agents.some(({ ending }) => ending === "died");
  const isRunning = agents.some(({ state }) => state !== "dead");
  const runsElsewhere = nodes.some(({ members }) => members.some(({ alive }) => alive));
  return [
    paused && hint("The team is paused", "nbs-team resume"),
    !isRunning && !hasDeaths && !runsElsewhere && hint("No agent is running", "nbs-team start"),
    isRunning &&
      !watched &&
      !hasDeaths &&
      hint("No watcher is running to restart an agent that dies", "nbs-team start"),
    staleEvents.length > 0 && hint("Nobody has handled the stale events", "nbs-bus check .nbs/events"),
  ].filter((item) => item !== false);
}

function remedyFor(handle: string, reason: string | null): string {
  const approval = approvalIdIn(reason);
  return approval ? `nbs-agent approve ${approval}` : `nbs-agent attach ${handle}`;
}

function ofNode({ name, state, members, chat }: RemoteNode, facts: TeamFacts): Attention[] {
  if (state === "unreachable")
    return [hint(`Node ${name} is unreachable; forget it if it is gone for good`, `nbs-relay forget ${name}`)];
  if (state === "stopped") return [];
  const isAlsoHere = (handle: string): boolean =>
    facts.agents.some((agent) => agent.handle === handle && agent.state !== "dead");
  const ofMembers = members.flatMap(({ handle, state, reason, alive }) => [
    state === "blocked" &&
      need(`${handle} is blocked on node ${name} (${reason}); see to it there`, remedyFor(handle, reason)),
    alive &&
      isAlsoHere(handle) &&
      hint(
        `${handle} runs on node ${name} too, and both hear it; stop it on one of the two`,
        `nbs-agent stop ${handle}`,
      ),
  ]);
  const isApart = chat !== null && facts.chat !== undefined && chat !== facts.chat;
  return [
    ...ofMembers,
    isApart &&
      hint(`Node ${name} has the chat '${chat}', so its agents do not hear '${facts.chat}'`, "nbs-chat-init --help"),
  ].filter((item) => item !== false);
}

function ofRelay(facts: TeamFacts): Attention[] {
  const { relay, nodes } = facts;
  const problem = relay?.problems[0];
  if (!relay) return nodes.length > 0 ? [hint("The relay is not running", "nbs-relay status")] : [];
  if (relay.state === "died") return [need("The relay has died, so messages stay on this node", "nbs-relay status")];
  if (relay.state === "connecting")
    return [
      problem
        ? need(`The relay cannot connect to ${relay.server}`, "nbs-relay status")
        : hint("The relay is connecting", "nbs-relay status"),
    ];
  return [
    ...(problem ? [hint("The relay has a problem", "nbs-relay status")] : []),
    ...nodes.flatMap((node) => ofNode(node, facts)),
  ];
}

export function attentionFor(facts: TeamFacts): Attention[] {
  const all = [
    ...facts.approvals.map(({ id, handle, tool }) => need(`${handle} asks to use ${tool}`, `nbs-agent approve ${id}`)),
    ...facts.agents.flatMap((agent) => ofAgent(agent, facts) ?? []),
    ...ofTeam(facts),
    ...ofRelay(facts),
    ...facts.workers.flatMap((worker) => ofWorker(worker, facts) ?? []),
  ];
  return [...all.filter(({ needsHuman }) => needsHuman), ...all.filter(({ needsHuman }) => !needsHuman)];
}

/** When the passing of time alone may next change the attention, in Unix milliseconds. */
export function attentionDueAt({ agents, workers }: TeamFacts, after: number): number {
  const starting = [...agents, ...workers.flatMap(({ summary }) => summary ?? [])].filter(
    ({ state }) => state === "starting",
  );
  const times = [
    ...starting.map(({ since }) => Number(since) + PATIENCE_MS.starting),
    ...workers.filter(({ idle }) => idle).map(({ since }) => Number(since) + PATIENCE_MS.idle),
  ];
  return Math.min(...times.filter((time) => time >= after)) + 1;
}
