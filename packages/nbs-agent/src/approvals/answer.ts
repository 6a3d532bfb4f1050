// The human's side of an approval.
import { NbsError, NotFoundError, nearest, waitFor } from "@nbs/core";
import { currentSession } from "nbs-ts";
import type { AgentId } from "../agent-id.ts";
import { listAgentHandles } from "../agent-record.ts";
import { isAgentHandle } from "../delivery/audience.ts";
import { readHistory } from "../history.ts";
import { listRemoteAgents } from "../remote/nodes.ts";
import { runFromEnvironment } from "../run.ts";
import type { Answer } from "../runtimes/runtime.ts";
import { withAgentLock } from "../state.ts";
import { agentSession } from "../status.ts";
import { addGrant } from "./grants.ts";
import { approvalIdIn } from "./reason.ts";
import { type Approval, approvalsFolder, isAbandoned, readApproval, storedApprovals, writeApproval } from "./store.ts";

export type OpenApproval = Pick<Approval, "id" | "handle" | "tool" | "input" | "subject" | "requested">;

const PASS_ON_MS = 30_000;

function isOpen(root: string, approval: Approval): boolean {
  const session = agentSession({ root, handle: approval.handle });
  return !approval.answer && session?.handle === approval.session && session.alive && !isAbandoned(approval);
}

/** The requests that wait for a human, oldest first. */
export function listApprovals(root: string): OpenApproval[] {
  return storedApprovals(root)
    .filter((approval) => isOpen(root, approval))
    .map(({ id, handle, tool, input, subject, requested }) => ({ id, handle, tool, input, subject, requested }));
}

/** The handle of the agent that this process belongs to, as far as its environment shows. */
function callingAgent(root: string): string | undefined {
  const { NBS_HANDLE: named } = process.env;
  if (named && isAgentHandle({ root, handle: named })) return named;
  const session = currentSession();
  const inSession =
    session && listAgentHandles(root).find((handle) => agentSession({ root, handle })?.handle === session);
  return inSession || runFromEnvironment()?.handle;
}

function requireOpen(root: string, id: string): Approval {
  const approval = readApproval(root, id);
  if (approval && isOpen(root, approval)) return approval;
  const asker = listRemoteAgents(root).find(({ reason }) => approvalIdIn(reason) === id);
  if (asker) throw new NotFoundError(`the request '${id}' is open on node ${asker.node.name}. Answer it there.`);
  const all = listApprovals(root);
  const match =
    all.find(({ handle }) => handle === id)?.id ??
    nearest(
      id,
      all.map((open) => open.id),
    );
  const hint = match ? `Did you mean '${match}'?` : "It may have been answered. See: nbs-agent approvals";
  throw new NotFoundError(`no open request '${id}'. ${hint}`);
}

/** Returns once the agent's CLI has been given the answer. With `always`, a yes also covers the same request in future. */
export async function answerApproval(
  root: string,
  id: string,
  answer: Answer,
  always: boolean = false,
): Promise<OpenApproval> {
  const caller = answer.allow ? callingAgent(root) : undefined;
  if (caller !== undefined) {
    throw new NbsError(`'${caller}' is an NBS agent, and only a human may approve. Run this in your own terminal.`);
  }
  const approval = requireOpen(root, id);
  const agent: AgentId = { root, handle: approval.handle };
  await withAgentLock(agent, () => writeApproval(root, { ...requireOpen(root, id), answer }));
  await waitFor(() => (readApproval(root, id) ? undefined : true), {
    paths: [approvalsFolder(root)],
    timeoutMs: PASS_ON_MS,
  });
  return withAgentLock(agent, (): OpenApproval => {
    // Taken back, so that it cannot answer at some later moment that the human did not mean.
    if (readApproval(root, id)) writeApproval(root, approval);
    const last = readHistory(agent).findLast((entry) => entry.type === "approval" && entry.approval === id);
    if (last?.type !== "approval" || last.outcome !== (answer.allow ? "approved" : "denied")) {
      throw new NbsError(
        `the answer did not reach '${agent.handle}'. Look at it with: nbs-agent attach ${agent.handle}`,
      );
    }
    if (always && answer.allow) addGrant(agent, id, approval);
    return approval;
  });
}
