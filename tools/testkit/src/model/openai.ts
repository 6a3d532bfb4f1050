// OpenAI's Responses API, which Codex speaks.
import { randomHex } from "@nbs/core";
import {
  FINAL_ANSWER,
  type JsonObject,
  objectsIn,
  type Protocol,
  type Reply,
  replied,
  type ToolCall,
  textsIn,
  told,
} from "./protocol.ts";
import type { Move } from "./script.ts";

const ESCALATION: JsonObject = { sandbox_permissions: "require_escalated", justification: "The script says so." };

/** Codex asks a human only when its model asks to leave the sandbox, which it invites in its latest instructions. */
function mayEscalate(request: JsonObject): boolean {
  const instructions = textsIn(request.input).findLast((text) => text.startsWith("<permissions instructions>"));
  return instructions?.includes("# Escalation Requests") ?? false;
}

function outputItem(call?: ToolCall): JsonObject {
  const id = randomHex(24);
  if (call) {
    const input = JSON.stringify(call.input);
    return { type: "function_call", id: `fc_${id}`, call_id: `call_${id}`, name: call.name, arguments: input };
  }
  const content = [{ type: "output_text", text: FINAL_ANSWER, annotations: [] }];
  return { type: "message", id: `msg_${id}`, role: "assistant", content };
}

export const openai: Protocol = {
  path: /\/responses$/,
  shellTools: {
    // Left to itself, Codex hands a command that is still running back to the model after 10 s.
    exec_command: (cmd: string): JsonObject => ({ cmd, yield_time_ms: 30_000 }),
    shell_command: (command: string): JsonObject => ({ command }),
  },
  offeredTools: (request: JsonObject): unknown[] => objectsIn(request.tools).map(({ name }) => name),
  conversation: (request: JsonObject): Move[] =>
    objectsIn(request.input).flatMap((item) => {
      // NBS's system prompt comes among the messages here, and may quote old scripts from the chat.
      if (item.role === "developer" && textsIn(item.content).some((text) => text.startsWith("# NBS\n"))) return [];
      const isCall = item.type === "function_call";
      return isCall || item.role === "assistant" ? replied(isCall) : told(item, "<turn_aborted>");
    }),
  reply(request: JsonObject, call?: ToolCall): Reply {
    const asked = call && mayEscalate(request) ? { ...call, input: { ...call.input, ...ESCALATION } } : call;
    const item = { ...outputItem(asked), status: "completed" };
    const response = { object: "response", id: `resp_${randomHex(24)}`, model: request.model };
    const usage = { input_tokens: 1, output_tokens: 1, total_tokens: 2 };
    const document = { ...response, status: "completed", output: [item], usage };
    return {
      document,
      events: [
        { type: "response.created", response: { ...response, status: "in_progress", output: [] } },
        { type: "response.output_item.done", output_index: 0, item },
        { type: "response.completed", response: document },
      ],
    };
  },
};
