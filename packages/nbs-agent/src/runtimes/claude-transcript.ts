// Claude Code's transcript has one JSON record per line. Those of the conversation form a tree by `parentUuid`:
// a prompt that is taken back stays in the file, as a branch that nothing follows.
import { isRecord } from "@nbs/core";
import { hasRecord } from "./find-record.ts";
import type { JsonObject, Progress } from "./runtime.ts";

/** What a hook added, and a waker's text that a running turn took up. */
const SHOWN_TO_MODEL: readonly unknown[] = ["hook_additional_context", "queued_command"];

function conversationRecord(line: string): JsonObject | undefined {
  try {
    const record: unknown = JSON.parse(line);
    return isRecord(record) && typeof record.uuid === "string" && record.isSidechain !== true ? record : undefined;
  } catch {
    return undefined;
  }
}

const attachmentOf = ({ attachment }: JsonObject): JsonObject => (isRecord(attachment) ? attachment : {});

/** Claude Code records an API error, and its own filler, as replies too. */
function isReply({ type, isApiErrorMessage, message }: JsonObject): boolean {
  return type === "assistant" && isApiErrorMessage !== true && isRecord(message) && message.model !== "<synthetic>";
}

export function holdsConversation(path: string): boolean {
  return hasRecord(path, ({ type, isSidechain }) => (type === "user" || type === "assistant") && isSidechain !== true);
}

export function transcriptProgress(transcript: string, token: string): Progress {
  const first = transcript.indexOf(token);
  if (first < 0) return "absent";
  const branch = new Set<unknown>();
  let progress: Progress = "absent";
  for (const line of transcript.slice(transcript.lastIndexOf("\n", first) + 1).split("\n")) {
    const record = conversationRecord(line);
    if (!record) continue;
    const { type, hookEvent } = attachmentOf(record);
    if (branch.has(record.parentUuid)) {
      if (isReply(record)) return "answered";
      branch.add(record.uuid);
      if (record.type === "user") progress = "entered";
    } else if (line.includes(token) && (record.type === "user" || SHOWN_TO_MODEL.includes(type))) {
      branch.add(record.uuid);
      // Until the reply begins, Escape takes a typed prompt back, with all that hooks added to it.
      if (hookEvent !== "UserPromptSubmit") progress = "entered";
    }
  }
  return progress;
}

function queueOperation(line: string): unknown {
  try {
    const record: unknown = JSON.parse(line);
    return isRecord(record) && record.type === "queue-operation" ? record.operation : undefined;
  } catch {
    return undefined;
  }
}

/** Claude Code can overlook a waker's text that comes just as a turn ends. A dequeue does not say what it took. */
export function isQueuedIn(transcript: string, token: string): boolean {
  const lines = transcript.split("\n");
  const queued = lines.findIndex((line) => line.includes(token) && queueOperation(line) === "enqueue");
  return queued >= 0 && lines.slice(queued).every((line) => (queueOperation(line) ?? "enqueue") === "enqueue");
}
