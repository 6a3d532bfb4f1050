// Google's generateContent API, which Gemini CLI speaks.
import { isRecord } from "@nbs/core";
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

/** A cancelled prompt is sent again, unmarked, before the next. What hooks added to it follows it, in tags. */
function withoutCancelledPrompts(parts: readonly JsonObject[]): JsonObject[] {
  const isPrompt = ({ text }: JsonObject): boolean => typeof text === "string" && !text.startsWith("<");
  const [first, newest] = [parts.findIndex(isPrompt), parts.findLastIndex(isPrompt)];
  return parts.filter((_, index) => index < first || index >= newest);
}

/** A script reaches any other tool with `RUN<<tool:NAME {"its":"input"}>>`. */
function functionCall({ name, input }: ToolCall): JsonObject {
  const [, other, args = ""] = /^tool:(\w+) (.*)/s.exec(String(input.command)) ?? [];
  return other ? { name: other, args: JSON.parse(args) } : { name, args: input };
}

function replyPart({ generationConfig }: JsonObject, call?: ToolCall): JsonObject {
  if (call) return { functionCall: functionCall(call) };
  const mustBeJson = isRecord(generationConfig) && generationConfig.responseMimeType === "application/json";
  return { text: mustBeJson ? "{}" : FINAL_ANSWER };
}

export const google: Protocol = {
  path: /:(generateContent|streamGenerateContent)$/,
  shellTools: { run_shell_command: (command: string): JsonObject => ({ command }) },
  offeredTools: (request: JsonObject): unknown[] =>
    objectsIn(request.tools).flatMap((group) => objectsIn(group.functionDeclarations).map(({ name }) => name)),
  conversation: (request: JsonObject): Move[] =>
    objectsIn(request.contents).flatMap(({ role, parts }) =>
      role === "model"
        ? replied(objectsIn(parts).some((part) => "functionCall" in part))
        : told(withoutCancelledPrompts(objectsIn(parts))),
    ),
  reply(request: JsonObject, call?: ToolCall): Reply {
    const document = {
      candidates: [{ index: 0, finishReason: "STOP", content: { role: "model", parts: [replyPart(request, call)] } }],
      usageMetadata: { promptTokenCount: 1, candidatesTokenCount: 1, totalTokenCount: 2 },
    };
    return { document, events: [document] };
  },
};
