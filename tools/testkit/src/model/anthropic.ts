// Anthropic's Messages API, which Claude Code and OpenCode speak.
import { randomHex } from "@nbs/core";
import {
  FINAL_ANSWER,
  type JsonObject,
  objectsIn,
  type Protocol,
  type Reply,
  replied,
  type ToolCall,
  told,
} from "./protocol.ts";
import type { Move } from "./script.ts";

interface Block {
  whole: JsonObject;
  opening: JsonObject;
  delta: JsonObject;
}

const TEXT_BLOCK: Block = {
  whole: { type: "text", text: FINAL_ANSWER },
  opening: { type: "text", text: "" },
  delta: { type: "text_delta", text: FINAL_ANSWER },
};

/** A command of the form `Tool{"key": "value"}` stands for a call of that tool, with that input. */
function meantCall(call: ToolCall): ToolCall {
  const [, name, json] = /^([A-Z]\w+)(\{.*\})$/s.exec(String(call.input.command)) ?? [];
  return name && json ? { name, input: JSON.parse(json) } : call;
}

function toolBlock({ name, input }: ToolCall): Block {
  const opening = { type: "tool_use", id: `toolu_${randomHex(24)}`, name, input: {} };
  const delta = { type: "input_json_delta", partial_json: JSON.stringify(input) };
  return { whole: { ...opening, input }, opening, delta };
}

function bashInput(command: string): JsonObject {
  return { command, description: "Run the scripted command" };
}

export const anthropic: Protocol = {
  path: /\/messages$/,
  shellTools: { Bash: bashInput, bash: bashInput },
  offeredTools: (request: JsonObject): unknown[] => objectsIn(request.tools).map(({ name }) => name),
  conversation: (request: JsonObject): Move[] =>
    objectsIn(request.messages).flatMap(({ role, content }) =>
      role === "assistant"
        ? replied(objectsIn(content).some(({ type }) => type === "tool_use"))
        : told(content, "[Request interrupted by user"),
    ),
  reply(request: JsonObject, call?: ToolCall): Reply {
    const block = call ? toolBlock(meantCall(call)) : TEXT_BLOCK;
    const usage = { input_tokens: 1, output_tokens: 1 };
    const ending = { stop_reason: call ? "tool_use" : "end_turn", stop_sequence: null };
    const message = { type: "message", id: `msg_${randomHex(24)}`, role: "assistant", model: request.model, usage };
    return {
      document: { ...message, ...ending, content: [block.whole] },
      events: [
        { type: "message_start", message: { ...message, stop_reason: null, content: [] } },
        { type: "content_block_start", index: 0, content_block: block.opening },
        { type: "content_block_delta", index: 0, delta: block.delta },
        { type: "content_block_stop", index: 0 },
        { type: "message_delta", delta: ending, usage },
        { type: "message_stop" },
      ],
    };
  },
};
