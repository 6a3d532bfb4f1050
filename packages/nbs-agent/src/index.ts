export { type AgentId, isWorker, LEAD_HANDLE } from "./agent-id.ts";
export { type AgentRecord, listAgentHandles } from "./agent-record.ts";
export { answerApproval, listApprovals, type OpenApproval } from "./approvals/answer.ts";
export { type Grant, listGrants, revokeGrant } from "./approvals/grants.ts";
export { approvalIdIn } from "./approvals/reason.ts";
export { isAgentHandle, isToolHandle } from "./delivery/audience.ts";
export { postMessage } from "./delivery/post.ts";
export { deliveryCursors, type MessageReceipt, receiptsOf } from "./delivery/progress.ts";
export { isPaused, PAUSE_FILE } from "./delivery/schedule.ts";
export { isDelivered, type MessageId, senderHandle, sendToAgent, waitForReceipt } from "./delivery/send.ts";
export { mentionWarnings, runtimeHears } from "./delivery/unheard.ts";
export { expectStop, settleEnd, stopAgent } from "./end.ts";
export { userEnvironment } from "./environment.ts";
export { forgetAgent, removeAgent } from "./forget.ts";
export { type HistoryEntry, listHistoryHandles, readHistory, readHistoryAfter } from "./history.ts";
export { searchedBeforeWriting } from "./hook/search-order.ts";
export { type Interruption, interruptAgent } from "./interrupt.ts";
export { keptLog } from "./kept-log.ts";
export { lastWords } from "./last-words.ts";
export { readLaunch } from "./launch-record.ts";
export { builtInRole, hasRole, listRoles, planAgent } from "./lazy.ts";
export { type AgentSummary, listAgents } from "./list.ts";
export { roleModel } from "./model.ts";
export { type Need, runNotify } from "./notify.ts";
export { RUNTIME_OPTIONS } from "./options.ts";
export { ownRecord, rememberedChoice } from "./origin.ts";
export type { AgentChoice, AgentPlan, RuntimeChoice } from "./plan.ts";
export { agentSessionName, chatPath, ensureProjectChat, projectChat, setProjectChat } from "./project.ts";
export { isMirrored, noteRemoteAgents } from "./remote/agents.ts";
export {
  listRemoteNodes,
  type RemoteMember,
  type RemoteNode,
  readRemoteNodes,
  removeRemoteNode,
  writeRemoteNode,
} from "./remote/nodes.ts";
export { originOf } from "./remote/origin.ts";
export { notePast, type PastMessage } from "./remote/past.ts";
export { remoteAgentFor } from "./remote/reach.ts";
export { addRemoteReceipts, openRemoteReceipts } from "./remote/receipts.ts";
export {
  liveRelay,
  type RelayRecord,
  readRelayRecord,
  relayRecordPath,
  writeRelayRecord,
} from "./remote/relay-record.ts";
export { relaySessions, stopRelay } from "./remote/stop-relay.ts";
export { type ResumedAgent, type ResumeOptions, resumeAgent } from "./resume.ts";
export type { FoundRole, RoleCatalogue, RoleFinding } from "./roles/catalogue.ts";
export type { Answer } from "./runtimes/runtime.ts";
export { AgentRunningError, checkAgentHandle, type StartedAgent, type StartOptions, startAgent } from "./start.ts";
export {
  type AgentState,
  type AgentStatus,
  agentNotFound,
  agentSession,
  agentStatus,
  waitForState,
  waitUntilStarted,
} from "./status.ts";
export { type TokenUse, tokenUse } from "./tokens/token-use.ts";
