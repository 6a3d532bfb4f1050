// Gemini CLI records a conversation as lines of JSON. A message is `{id, type, content}`, and is written again whenever
// it changes. A `user` message is written as it is sent to the model. `$rewindTo` and `$patch` take messages back.
import { isRecord, pathExists } from "@nbs/core";
import { readFrom } from "../read-from.ts";
import { hasRecord } from "./find-record.ts";
import type { JsonObject, Progress } from "./runtime.ts";

const FIRST_TAIL_BYTES = 64 * 1024;
const CONTEXT_TAG = "<hook_context>";
const CUT = /\n\.\.\. \[(?:[^\]\n]+ characters omitted|Tool output truncated)/;

const objectsIn = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.filter(isRecord) : []);

function parse(line: string): JsonObject {
  try {
    const record: unknown = JSON.parse(line);
    return isRecord(record) ? record : {};
  } catch {
    // The first or last line of a part of the file.
    return {};
  }
}

/** The replies that it makes up itself, as after an interrupt, name no model. */
const isReply = ({ type, model }: JsonObject): boolean => type === "gemini" && typeof model === "string";

function holdsWhole({ text, functionResponse }: JsonObject, token: string): boolean {
  if (typeof text === "string") return text.includes(token);
  const output = isRecord(functionResponse) && isRecord(functionResponse.response) && functionResponse.response.output;
  // A hook's text is cut along with the tool's output, where the user has set a low limit on that.
  const added = typeof output === "string" ? output.split(CONTEXT_TAG).slice(1).at(-1) : undefined;
  return added?.includes(token) === true && !CUT.test(added);
}

export function progress(transcript: string, token: string): Progress {
  let entered: JsonObject | undefined;
  for (const line of transcript.split("\n")) {
    if (!entered && !line.includes(token)) continue;
    const record = parse(line);
    const removed = isRecord(record.$patch) ? record.$patch.removeIds : undefined;
    if (!entered) {
      if (record.type === "user" && objectsIn(record.content).some((part) => holdsWhole(part, token))) entered = record;
    } else if (isReply(record)) return "answered";
    else if ("$rewindTo" in record || (Array.isArray(removed) && removed.includes(entered.id))) entered = undefined;
  }
  return entered ? "entered" : "absent";
}

/** Its own preamble and slash commands are recorded as the user's too. */
function isPrompt({ type, content }: JsonObject): boolean {
  const text = typeof content === "string" ? content : objectsIn(content)[0]?.text;
  return type === "user" && typeof text === "string" && !/^\s*(<session_context>|\/)/.test(text);
}

export const hasTurn = (path: string): boolean => hasRecord(path, (record) => isReply(record) || isPrompt(record));

/** It resumes no file in which nothing was said, nor one that was deleted under it and so has lost its heading. */
export function holdsConversation(path: string): boolean {
  // The path leads through a link in the agent's private home, which the next launch would make again.
  const link = /^(.*\/gemini-home\/\.gemini\/tmp)\//.exec(path)?.[1];
  if (link !== undefined && !pathExists(link)) return true;
  return hasRecord(path, ({ projectHash }) => typeof projectHash === "string") && hasTurn(path);
}

export interface Reply {
  text: string;
  /** The tool calls that have no result yet, each with `name` and `args`. */
  openCalls: JsonObject[];
  /** Whether something was sent to the model after it. */
  isFollowed: boolean;
}

/** The model's latest reply. A subagent's replies are in a file of their own. */
export function lastReply(path: string | undefined): Reply {
  let isFollowed = false;
  for (let bytes = FIRST_TAIL_BYTES; path !== undefined; bytes *= 4) {
    const tail = readFrom(path, -bytes) ?? "";
    for (const line of tail.split("\n").reverse()) {
      const record = parse(line);
      isFollowed ||= record.type === "user";
      if (!isReply(record)) continue;
      const openCalls = objectsIn(record.toolCalls).filter(({ result }) => !result);
      return { text: typeof record.content === "string" ? record.content : "", openCalls, isFollowed };
    }
    if (Buffer.byteLength(tail) < bytes) break;
  }
  return { text: "", openCalls: [], isFollowed };
}
