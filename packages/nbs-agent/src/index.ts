export { type AgentId, LEAD_HANDLE } from "./agent-id.ts";
export { listAgentHandles } from "./agent-record.ts";
export { chooseRuntime, RUNTIME_OPTIONS, type RuntimeChoice } from "./choose-runtime.ts";
export { forgetAgent } from "./forget.ts";
export { agentSessionName, chatPath, projectChat, setProjectChat } from "./project.ts";
export type { LaunchRequest, Runtime } from "./runtimes/runtime.ts";
export { AgentRunningError, PERMISSIONS_NOTE, type StartedAgent, type StartOptions, startAgent } from "./start.ts";
export { type AgentState, type AgentStatus, agentSession, agentStatus, waitUntilStarted } from "./status.ts";
