import {
  type CommandDefinition,
  NbsError,
  NotFoundError,
  parseInteger,
  print,
  textArgument,
  UsageError,
} from "@nbs/core";
import { createChat } from "../create.ts";
import { deleteMessages } from "../delete.ts";
import { MAX_POSITION } from "../format/cursors.ts";
import { checkHandle, ERROR_HANDLE, WARNING_HANDLE } from "../handles.ts";
import { sendAlert, sendMessage } from "../send.ts";
import { setCursor } from "../unread.ts";
import { chatPath, FILE, readerHandle, TIME_HELP, timeRange } from "./arguments.ts";
import { warnOfUnheardMentions } from "./unheard.ts";

/** For the commands that send, a missing chat is a failed send: exit 1, not 2. */
async function sending(send: Promise<unknown>): Promise<void> {
  try {
    await send;
  } catch (cause) {
    throw cause instanceof NotFoundError ? new NbsError(`Failed to send message: ${cause.message}`, { cause }) : cause;
  }
}

export const create: CommandDefinition = {
  summary: "Make an empty chat",
  arguments: [FILE],
  example: "nbs-chat create live.chat",
  async run(call): Promise<void> {
    const path = chatPath(call);
    await createChat(path);
    print(`Created: ${path}`);
  },
};

export const send: CommandDefinition = {
  summary: "Add a message",
  arguments: [FILE, { name: "handle" }, { name: "message", text: true }],
  options: { key: { value: "K", help: "Add nothing if the chat has a message with this key, so a retry is safe" } },
  details:
    "A message of - is read from stdin. @handle, @handle! (interrupt), @handle? (query) and @team make bus events.",
  example: 'nbs-chat send live.chat builder "@tester the parser is ready"',
  async run(call): Promise<void> {
    const [path, handle, key] = [chatPath(call), call.arg("handle"), call.option("key")];
    checkHandle(handle);
    const text = textArgument(call.arg("message"), "message");
    await sending(sendMessage(path, { handle, text, key }));
    await warnOfUnheardMentions(path, text);
  },
};

function alert(name: string, level: "warning" | "error", handle: string): CommandDefinition {
  return {
    summary: `Add a message from ${handle}`,
    arguments: [FILE, { name: "message", text: true }],
    details: "A message of - is read from stdin. No bus events are made.",
    example: `nbs-chat ${name} live.chat "builder has stopped answering"`,
    run: (call): Promise<void> =>
      sending(sendAlert(chatPath(call), level, textArgument(call.arg("message"), "message"))),
  };
}

export const warn: CommandDefinition = alert("warn", "warning", WARNING_HANDLE);
export const error: CommandDefinition = alert("error", "error", ERROR_HANDLE);

export const remove: CommandDefinition = {
  summary: "Delete the messages from a time onwards",
  arguments: [FILE],
  options: {
    after: { value: "T", help: "Cut at the first message at or after this time (required)" },
    "dry-run": { help: "Only say how many would go" },
  },
  details: `Archives are left alone.\n${TIME_HELP}`,
  example: "nbs-chat delete live.chat --after=10m --dry-run",
  async run(call): Promise<void> {
    const { after } = timeRange(call);
    if (after === undefined) throw new UsageError(`--after=T is required. ${TIME_HELP}`);
    const { deleted, kept } = await deleteMessages(chatPath(call), after, call.flag("dry-run"));
    if (deleted === 0) print("No messages to delete (0 messages at or after the specified time)");
    else if (call.flag("dry-run")) print(`Would delete ${deleted} message(s) (keeping ${kept})`);
    else print(`Deleted ${deleted} message(s) (kept ${kept})`);
  },
};

export const cursorSet: CommandDefinition = {
  summary: "Mark messages read, up to an index in the live file",
  arguments: [FILE, { name: "handle" }, { name: "index" }],
  example: "nbs-chat cursor-set live.chat tester 41",
  run(call): Promise<void> {
    const position = parseInteger(call.arg("index"), 0, MAX_POSITION);
    if (position === undefined) {
      throw new UsageError(
        `Invalid cursor value: ${call.arg("index")}. Give a whole number from 0 to ${MAX_POSITION}.`,
      );
    }
    return setCursor(chatPath(call), readerHandle(call.arg("handle")), position);
  },
};
