import { isRecord } from "@nbs/core";
import type { Move } from "./script.ts";

export type JsonObject = Record<string, unknown>;

export interface ToolCall {
  name: string;
  input: JsonObject;
}

/** One reply in both forms: as a document, and as server-sent events. */
export interface Reply {
  document: JsonObject;
  events: JsonObject[];
}

/** One vendor's model API. */
export interface Protocol {
  /** The paths at which it asks for a reply. */
  path: RegExp;
  /** The input that runs a command, by the name of each CLI's shell tool. */
  shellTools: Record<string, (command: string) => JsonObject>;
  offeredTools(request: JsonObject): unknown[];
  conversation(request: JsonObject): Move[];
  /** Without a call, the reply says `FINAL_ANSWER` and ends the turn. */
  reply(request: JsonObject, call?: ToolCall): Reply;
}

export const FINAL_ANSWER: string = "Scripted reply: done.";

/** The objects in a list; nothing for any other value. */
export function objectsIn(value: unknown): JsonObject[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

/** Every string in a JSON value, at any depth. */
export function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** What the model was told in `value`. A text that starts with `interruption` marks a turn that was cut short. */
export function told(value: unknown, interruption?: string): Move[] {
  return textsIn(value).map(
    (text): Move => (interruption && text.startsWith(interruption) ? { kind: "ended-turn" } : { kind: "told", text }),
  );
}

export function replied(withToolCall: boolean): Move[] {
  return [{ kind: withToolCall ? "called-tool" : "ended-turn" }];
}
