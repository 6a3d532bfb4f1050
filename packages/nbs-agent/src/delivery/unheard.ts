import { nearest, type RecordFormat, readRecord, statePath } from "@nbs/core";
import { type AgentId, isWorker, LEAD_HANDLE } from "../agent-id.ts";
import { listAgentHandles, readAgentRecord } from "../agent-record.ts";
import { listRemoteAgents } from "../remote/nodes.ts";
import { remoteAgentFor, remoteObstacle } from "../remote/reach.ts";
import { runtimeOf } from "../runtimes/registry.ts";
import { agentStatus } from "../status.ts";
import { addressees, isAgentHandle, senderKind, TEAM } from "./audience.ts";

/** A pasted log may hold any number of names. */
const MAX_NAMES = 5;

const isRunning = (agent: AgentId): boolean => agentStatus(agent).state !== "dead";

const IS_REMOTE: RecordFormat<boolean> = { version: 1, parse: ({ remote }): boolean => remote !== undefined };

const isQueuedTask = (agent: AgentId): boolean =>
  isWorker(agent) && readRecord(statePath(agent.root, "worker-state", `${agent.handle}.json`), IS_REMOTE) === true;

/** Whether NBS can deliver messages to an agent of this runtime. */
export const runtimeHears = (runtime: string | undefined): boolean => !runtime || Boolean(runtimeOf(runtime).hooks);

function ofAgent(agent: AgentId): string | undefined {
  const { handle } = agent;
  const runtime = readAgentRecord(agent)?.runtime;
  if (!runtimeHears(runtime))
    return `NBS cannot deliver to the ${runtime} runtime, so @${handle} must read the chat itself.`;
  return isRunning(agent) ? undefined : `@${handle} is not running, and gets it at its next start.`;
}

/** Why a message to the project's chat may not be heard, as sentences. `people` are the chat's other members. */
export function mentionWarnings(root: string, sender: string, text: string, people: readonly string[] = []): string[] {
  const agents = listAgentHandles(root);
  const remote = listRemoteAgents(root);
  const handles = [...agents, ...remote.map(({ handle }) => handle)];
  const ofName = (name: string): string | undefined => {
    if (name === TEAM)
      return remote.some(({ alive }) => alive) || agents.some((handle) => isRunning({ root, handle }))
        ? undefined
        : "No agent is running. Start the team with: nbs-team start";
    const elsewhere = remoteAgentFor({ root, handle: name }, remote);
    if (elsewhere) return remoteObstacle(root, elsewhere, `@${name}`)?.concat(".");
    if (agents.includes(name)) return ofAgent({ root, handle: name });
    if (isQueuedTask({ root, handle: name }))
      return `@${name} is a task of the work queue. Mention its worker, which this names: nbs-workers status ${name}`;
    if (isAgentHandle({ root, handle: name })) return `@${name} has left the team.`;
    if (people.includes(name)) return undefined;
    const meant = nearest(name, [...handles, TEAM, ...people]);
    return `Nobody is called @${name}.${meant ? ` Did you mean @${meant}?` : ""}`;
  };
  const names = addressees(text);
  if (names.length > 0)
    return names
      .filter((name) => name !== sender)
      .flatMap((name) => ofName(name) ?? [])
      .slice(0, MAX_NAMES);
  if (senderKind(root, sender) !== "human" || text.trim() === "") return [];
  if (handles.includes(LEAD_HANDLE)) return [ofName(LEAD_HANDLE) ?? []].flat();
  const listener =
    agents.find((handle) => runtimeHears(readAgentRecord({ root, handle })?.runtime) && isRunning({ root, handle })) ??
    remote.find(({ hears, alive }) => hears && alive)?.handle;
  const fix = listener ? `Mention one, such as @${listener}, or @team.` : "Start the team with: nbs-team start";
  return [`There is no lead (@${LEAD_HANDLE}), so no agent is asked to answer. ${fix}`];
}
