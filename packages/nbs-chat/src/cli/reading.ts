import { type CommandDefinition, EXIT, JSON_OPTION, parseTimeout, print, printJson, printLines, warn } from "@nbs/core";
import { participantsOf } from "../format/chat-file.ts";
import type { ChatMessage } from "../format/lines.ts";
import { pollChat } from "../poll.ts";
import { readMessages, viewChat } from "../read.ts";
import { peekChat } from "../store/open.ts";
import { locateChat } from "../store/paths.ts";
import { readUnread } from "../unread.ts";
import { chatPath, countOption, FILE, handleOption, TIME_HELP, TIME_OPTIONS, timeRange } from "./arguments.ts";
import { showMessages } from "./show.ts";
import { parseTime } from "./time.ts";

const DEFAULT_POLL_MS = 10_000;
const HANDLE_COLUMN_BYTES = 24;

async function warnIfTime(path: string, since: string): Promise<void> {
  if (parseTime(since) === undefined || participantsOf((await peekChat(locateChat(path))).header).has(since)) return;
  warn(`--since takes a handle, and '${since}' has sent nothing. For a time, use --after=${since}.`);
}

export const read: CommandDefinition = {
  summary: "Print messages, oldest first",
  arguments: [FILE],
  options: {
    unread: { value: "HANDLE", help: "Only what this handle has not read, archives included; moves its cursor" },
    since: { value: "HANDLE", help: "Only what follows this handle's last message" },
    ...TIME_OPTIONS,
    offset: { value: "N", help: "Drop the newest N" },
    last: { value: "N", help: "Keep the newest N" },
    json: JSON_OPTION,
  },
  details: TIME_HELP,
  example: "nbs-chat read live.chat --unread=tester",
  async run(call): Promise<void> {
    const path = chatPath(call);
    const [reader, since] = [handleOption(call, "unread"), handleOption(call, "since")];
    const filter = { ...timeRange(call), offset: countOption(call, "offset"), last: countOption(call, "last") };
    const show = (messages: ChatMessage[]): void => showMessages(messages, call.flag("json"));
    if (reader !== undefined) return readUnread(path, reader, show, filter);
    show(await readMessages(path, { ...filter, since }));
    // Last, where a long output does not scroll it away.
    if (since !== undefined) await warnIfTime(path, since);
  },
};

export const poll: CommandDefinition = {
  summary: "Wait for a new message from someone else",
  arguments: [FILE, { name: "handle" }],
  options: { timeout: { value: "S", help: "Give up after this many seconds (default: 10)" }, json: JSON_OPTION },
  details: "Prints the newest such message. It neither reads nor moves a cursor.",
  example: "nbs-chat poll live.chat tester --timeout=60",
  async run(call): Promise<number> {
    const timeoutMs = parseTimeout(call.option("timeout")) ?? DEFAULT_POLL_MS;
    const message = await pollChat(chatPath(call), call.arg("handle"), timeoutMs);
    if (!message) return EXIT.timedOut;
    showMessages([message], call.flag("json"));
    return EXIT.done;
  },
};

export const participants: CommandDefinition = {
  summary: "List the senders, and how much each has sent",
  arguments: [FILE],
  options: { json: JSON_OPTION },
  example: "nbs-chat participants live.chat",
  async run(call): Promise<void> {
    const senders = [...participantsOf((await viewChat(chatPath(call))).header)];
    const padding = (handle: string): string =>
      " ".repeat(Math.max(0, HANDLE_COLUMN_BYTES - Buffer.byteLength(handle)));
    if (call.flag("json")) printJson(senders.map(([handle, count]) => ({ handle, count })));
    else printLines(senders.map(([handle, count]) => `${handle}${padding(handle)} ${count} messages`));
  },
};

export const count: CommandDefinition = {
  summary: "Print the number of messages in the live file",
  arguments: [FILE],
  options: { json: JSON_OPTION },
  example: "nbs-chat count live.chat",
  async run(call): Promise<void> {
    const { entries } = await viewChat(chatPath(call));
    if (call.flag("json")) printJson([{ count: entries.length }]);
    else print(String(entries.length));
  },
};
