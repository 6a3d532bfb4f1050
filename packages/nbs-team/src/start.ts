import { basename } from "node:path";
import { ensureStateFolders, explain, statePath, warn } from "@nbs/core";
import {
  type AgentId,
  agentNotFound,
  agentStatus,
  ensureProjectChat,
  isWorker,
  lastWords,
  type ResumedAgent,
  type ResumeOptions,
  type RuntimeChoice,
  remoteAgentFor,
  resumeAgent,
} from "nbs-agent";
import { createBus } from "nbs-bus";
import { continueWorker } from "nbs-workers";
import { knownHandles, type MemberPlan, openingPrompt, planMember, teamHandles } from "./members.ts";
import { clearStopped, stoppedWithTeam } from "./stopped.ts";
import { ensureWatcher, stopWatchers } from "./watch/process.ts";

export interface MemberOutcome {
  handle: string;
  /** `running` says that it was there already. */
  outcome: "running" | "ready" | "blocked" | "failed";
  conversation?: ResumedAgent["conversation"];
  /** Why it is blocked or has failed, as a sentence that says what to do. */
  problem?: string;
  /** Why its conversation is a fresh one. */
  reason?: string;
}

export interface StartCallbacks {
  onPlanned?(members: readonly MemberPlan[]): void;
  onOutcome?(outcome: MemberOutcome): void;
}

async function outcomeOf(
  handle: string,
  { status, session, conversation, reason }: ResumedAgent,
): Promise<MemberOutcome> {
  const known = { handle, conversation, reason };
  const attach = `nbs-agent attach ${handle}`;
  if (status.state === "blocked") {
    return {
      ...known,
      outcome: "blocked",
      problem: `${handle} is blocked: ${status.reason}. Answer it with: ${attach}`,
    };
  }
  if (status.state === "starting") {
    return {
      ...known,
      outcome: "failed",
      problem: `${handle} CLI did not become ready in time. Look at it with: ${attach}`,
    };
  }
  if (status.state !== "dead") return { ...known, outcome: "ready" };
  const said = status.session ? await lastWords(session).catch(() => "") : "";
  return { ...known, outcome: "failed", problem: `${handle} ended as it started.${said}` };
}

/** Starts one member, with its own conversation if it has one. A failure is an outcome, so that the others go on. */
export async function startMember(member: MemberPlan, when: ResumeOptions["when"] = "missing"): Promise<MemberOutcome> {
  const { root, handle } = member;
  try {
    const chat = basename(await ensureProjectChat(root), ".chat");
    const resumed = await resumeAgent({ ...member, when, chat, prompt: openingPrompt(member, chat) });
    return resumed ? await outcomeOf(handle, resumed) : { handle, outcome: "running" };
  } catch (error) {
    return { handle, outcome: "failed", problem: `${handle} could not be started: ${explain(error)}` };
  }
}

/** The default team has the same handles on every node, and two agents with one handle both carry out its orders. */
function withoutRemote(root: string, handles: readonly string[]): string[] {
  return handles.filter((handle): boolean => {
    const remote = remoteAgentFor({ root, handle });
    if (!remote?.alive) return true;
    const { name, state } = remote.node;
    // Old news of another node must not keep this one's own agents down.
    if (state !== "reachable" && knownHandles(root).includes(handle)) return true;
    warn(`${handle} is an agent of node ${name}, so it is not started here. To insist, run: nbs-agent start ${handle}`);
    return false;
  });
}

async function startAll(
  root: string,
  handles: readonly string[],
  flags: RuntimeChoice,
  when: ResumeOptions["when"],
  { onPlanned, onOutcome }: StartCallbacks,
): Promise<MemberOutcome[]> {
  const outcomes = new Map<string, MemberOutcome>();
  const report = (outcome: MemberOutcome): void => {
    outcomes.set(outcome.handle, outcome);
    onOutcome?.(outcome);
  };
  const waiting: MemberPlan[] = [];
  for (const handle of handles) {
    if (when === "missing" && agentStatus({ root, handle }).state !== "dead") report({ handle, outcome: "running" });
    else waiting.push(await planMember({ root, handle }, flags));
  }
  onPlanned?.(waiting);
  // `workers/` makes the folder a project.
  ensureStateFolders(root, "workers");
  createBus(statePath(root, "events"));
  await ensureProjectChat(root);
  // Copies of one CLI that start at the same instant fight over its own database and settings.
  const lane = async (runtime: string): Promise<void> => {
    for (const member of waiting) if (member.plan.runtime.name === runtime) report(await startMember(member, when));
  };
  await Promise.all([...new Set(waiting.map(({ plan }) => plan.runtime.name))].map(lane));
  return handles.flatMap((handle) => outcomes.get(handle) ?? []);
}

/** Starts who is missing of the team, and any other agent that has died or was stopped with it; then the watcher. */
export async function startTeam(
  root: string,
  flags: RuntimeChoice = {},
  callbacks: StartCallbacks = {},
): Promise<MemberOutcome[]> {
  const team = await teamHandles(root);
  const wasRunning = (handle: string): boolean =>
    stoppedWithTeam(root).includes(handle) || agentStatus({ root, handle }).ending === "died";
  const others = knownHandles(root).filter((handle) => !team.includes(handle) && wasRunning(handle));
  const outcomes = await startAll(root, withoutRemote(root, team), flags, "missing", callbacks);
  if (others.length > 0)
    outcomes.push(...(await startAll(root, withoutRemote(root, others), {}, "missing", callbacks)));
  clearStopped(root);
  await ensureWatcher(root);
  return outcomes;
}

async function restartWorker({ root, handle }: AgentId, { onOutcome }: StartCallbacks): Promise<MemberOutcome[]> {
  const outcome = await outcomeOf(handle, await continueWorker({ root, name: handle }));
  onOutcome?.(outcome);
  return [outcome];
}

/** Starts one agent or worker again; or the team, every agent that was started by hand, and the watcher. */
export async function restartTeam(
  root: string,
  handle?: string,
  callbacks: StartCallbacks = {},
): Promise<MemberOutcome[]> {
  const all = [...new Set([...(await teamHandles(root)), ...knownHandles(root)])];
  if (handle !== undefined) {
    // The default team has the same handles on every node.
    if (remoteAgentFor({ root, handle }) && !knownHandles(root).includes(handle)) throw agentNotFound({ root, handle });
    if (all.includes(handle)) return startAll(root, [handle], {}, "always", callbacks);
    if (/^[\w-]+$/.test(handle) && isWorker({ root, handle })) return restartWorker({ root, handle }, callbacks);
    throw agentNotFound({ root, handle });
  }
  const outcomes = await startAll(root, withoutRemote(root, all), {}, "always", callbacks);
  clearStopped(root);
  await stopWatchers(root);
  await ensureWatcher(root);
  return outcomes;
}
