// Whether a handle means an agent of another node, and what keeps a message from it.
import type { AgentId } from "../agent-id.ts";
import { readAgentRecord } from "../agent-record.ts";
import { projectChat } from "../project.ts";
import { agentSession } from "../status.ts";
import { listRemoteAgents, type RemoteAgent } from "./nodes.ts";
import { liveRelay } from "./relay-record.ts";

/** The agent of another node that a handle means. One of this project comes first, unless only the other runs. */
export function remoteAgentFor(
  agent: AgentId,
  remote: readonly RemoteAgent[] = listRemoteAgents(agent.root),
): RemoteAgent | undefined {
  const found = remote.find(({ handle }) => handle === agent.handle);
  const record = found && readAgentRecord(agent);
  return !record || (found.alive && !agentSession(agent, record)?.alive) ? found : undefined;
}

/** Why a message to the project's chat does not reach an agent of another node now. `name` is how to call it. */
export function remoteObstacle(root: string, agent: RemoteAgent, name: string): string | undefined {
  const { node, runtime, hears, alive } = agent;
  const where = `${name} is on node ${node.name}`;
  const relay = liveRelay(root)?.state;
  if (relay === undefined) return `${where}, and gets it once this project's relay runs`;
  if (relay !== "connected") return `${where}, and gets it once this project's relay has connected`;
  if (node.state !== "reachable") return `${where}, which is ${node.state}, and gets it when that is back`;
  if (node.chat !== null && node.chat !== projectChat(root)) return `${where}, and hears only the chat '${node.chat}'`;
  if (!hears) return `NBS cannot deliver to the ${runtime} runtime, so ${name} must read the chat itself`;
  if (!alive) return `${name} is not running on node ${node.name}, and gets it at its next start`;
  return node.paused ? `${where}, where delivery is paused` : undefined;
}
