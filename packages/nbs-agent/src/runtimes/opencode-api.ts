// The part of OpenCode's plugin interface that NBS uses.
import type { JsonObject } from "./runtime.ts";

export type Action = "allow" | "ask" | "deny";
/** By permission, then by pattern. Both may hold wildcards, and the last rule that matches wins. */
export type Permissions = Record<string, Action | Record<string, Action>>;

export interface Config {
  instructions?: string[];
  permission?: Permissions;
  agent?: Record<string, { permission?: Permissions } | undefined>;
  mcp?: JsonObject;
}

export interface Session {
  id: string;
  parentID?: string;
  agent?: string;
  model?: { providerID: string; id: string; variant?: string };
}

export interface Message {
  /** Ids sort by age. */
  id: string;
  sessionID: string;
  role: "user" | "assistant";
  /** The last user message that a reply has been shown. */
  parentID?: string;
  finish?: string;
  error?: unknown;
  tokens?: JsonObject;
  time: { completed?: number };
}

export interface Part {
  id: string;
  sessionID: string;
  messageID: string;
  type: string;
  text?: string;
}

export interface PermissionRequest {
  id: string;
  sessionID: string;
  permission: string;
  patterns: string[];
  metadata: JsonObject;
  tool?: { callID: string };
}

export type BusEvent =
  | { type: "message.updated"; properties: { info: Message } }
  | { type: "message.part.updated"; properties: { part: Part } }
  | { type: "session.status"; properties: { sessionID: string; status: { type: string } } }
  | { type: "permission.asked"; properties: PermissionRequest }
  | { type: "permission.replied"; properties: { requestID: string } }
  | { type: "question.asked" | "question.replied" | "question.rejected" }
  | { type: "tui.command.execute"; properties: { command: string } };

/** `url` takes the place of the method's own, which reaches routes that the plugins' client has no method for. */
type Call<T = unknown> = (request: { url?: string; path?: JsonObject; body?: JsonObject }) => Promise<{
  data?: T;
  error?: unknown;
}>;

export interface Client {
  session: {
    create: Call<Session>;
    get: Call<Session>;
    delete: Call;
    prompt: Call<{ info: Message }>;
    promptAsync: Call;
  };
  tui: { publish: Call };
  app: { log: Call };
  postSessionIdPermissionsPermissionId: Call;
}

export interface ToolCall {
  tool: string;
  sessionID: string;
  callID: string;
}

export interface PluginHooks {
  config?(config: Config): void;
  event?(input: { event: BusEvent }): void;
  "chat.message"?(input: unknown, output: { message: Message; parts: Part[] }): Promise<void>;
  "tool.execute.before"?(call: ToolCall, output: { args: unknown }): void;
  "tool.execute.after"?(call: ToolCall): Promise<void>;
}

/** What a plugin of the terminal interface is given. */
export interface Tui {
  client: { tui: { publish(request: { body: JsonObject }): Promise<unknown> } };
}
