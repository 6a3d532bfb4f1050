import { NbsError, removeFile, removeTree } from "@nbs/core";
import { type AgentId, agentPath, checkHandle, isWorker, pidPath } from "./agent-id.ts";
import { agentRecordPath } from "./agent-record.ts";
import { expectStop, retire, withStartLock } from "./end.ts";
import { agentSession, requireAgent } from "./status.ts";

/** Removes the records of an agent whose session has ended. Its history stays. */
export function forgetAgent(agent: AgentId): void {
  checkHandle(agent.handle);
  removeFile(pidPath(agent));
  removeTree(agentPath(agent));
  removeFile(agentRecordPath(agent));
}

/** Ends what a dead agent left running, and forgets it. Its messages stay in the chat. */
export async function removeAgent(agent: AgentId): Promise<void> {
  const { handle } = agent;
  requireAgent(agent);
  if (isWorker(agent)) {
    throw new NbsError(`'${handle}' is a worker. Remove it with: nbs-workers dismiss ${handle}`);
  }
  await withStartLock(agent, async (): Promise<void> => {
    if (agentSession(agent)?.alive) throw new NbsError(`'${handle}' is running. First run: nbs-agent stop ${handle}`);
    await expectStop(agent);
    await retire(agent);
    forgetAgent(agent);
  });
}
