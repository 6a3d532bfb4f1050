import {
  type CommandDefinition,
  type Invocation,
  isTerminal,
  JSON_OPTION,
  note,
  print,
  printJson,
  printLines,
  UsageError,
  warn,
} from "@nbs/core";
import { readAfter } from "../follow.ts";
import { participantsOf } from "../format/chat-file.ts";
import type { ChatMessage } from "../format/lines.ts";
import { type PageRequest, readPage } from "../page.ts";
import { readMessages, viewChat } from "../read.ts";
import { peekChat } from "../store/open.ts";
import { locateChat } from "../store/paths.ts";
import { readUnread } from "../unread.ts";
import {
  afterIdOption,
  chatPath,
  countOption,
  FILE,
  handleOption,
  readerHandle,
  TIME_HELP,
  TIME_OPTIONS,
  timeRange,
} from "./arguments.ts";
import { showMessages } from "./show.ts";
import { parseTime } from "./time.ts";

const HANDLE_COLUMN_BYTES = 24;
const FILTERS: readonly string[] = ["unread", "since", "after", "before", "offset"];

async function warnIfTime(path: string, since: string): Promise<void> {
  if (parseTime(since) === undefined || participantsOf((await peekChat(locateChat(path))).header).has(since)) return;
  warn(`--since takes a handle, and '${since}' has sent nothing. For a time, use --after=${since}.`);
}

function pageRequest(call: Invocation): PageRequest | undefined {
  const [latest, beforeId] = [countOption(call, "latest"), countOption(call, "before-id")];
  if (latest === undefined && beforeId === undefined) return undefined;
  const filters = [...FILTERS, ...(latest === undefined ? [] : ["last"])];
  const clash = filters.find((name) => call.option(name) !== undefined);
  if (clash) throw new UsageError(`--${clash} does not go with --latest or --before-id. Use one or the other.`);
  return { limit: latest ?? countOption(call, "last"), beforeId };
}

async function showPage(path: string, request: PageRequest, asJson: boolean): Promise<void> {
  const { data, firstId, hasMore } = await readPage(path, request);
  showMessages(data, asJson);
  // The text shows no ids, so a person could not ask for the next page.
  if (hasMore && firstId !== undefined && isTerminal(1)) note(`There are older messages: use --before-id=${firstId}`);
}

async function showAfter(call: Invocation, path: string, afterId: number): Promise<void> {
  const clash = [...FILTERS, "last", "latest", "before-id"].find((name) => call.option(name) !== undefined);
  if (clash) throw new UsageError(`--${clash} does not go with --after-id. Use one or the other.`);
  for await (const messages of readAfter(path, afterId)) showMessages(messages, call.flag("json"));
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
    latest: { value: "N", help: "A page of the newest N, archives included" },
    "before-id": { value: "ID", help: "Only messages before this id, archives included; for the next page" },
    "after-id": { value: "ID", help: "All messages after this id, archives included; -1 for everything" },
    json: JSON_OPTION,
  },
  details: TIME_HELP,
  example: "nbs-chat read live.chat --unread=tester",
  async run(call): Promise<void> {
    const path = chatPath(call);
    const afterId = afterIdOption(call);
    if (afterId !== undefined) return showAfter(call, path, afterId);
    const page = pageRequest(call);
    if (page) return showPage(path, page, call.flag("json"));
    const [reader, since] = [handleOption(call, "unread"), handleOption(call, "since")];
    const filter = { ...timeRange(call), offset: countOption(call, "offset"), last: countOption(call, "last") };
    const show = (messages: ChatMessage[]): void => showMessages(messages, call.flag("json"));
    if (reader !== undefined) return readUnread(path, readerHandle(reader), show, filter);
    show(await readMessages(path, { ...filter, since }));
    // Last, where a long output does not scroll it away.
    if (since !== undefined) await warnIfTime(path, since);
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
    const { ids } = await viewChat(chatPath(call));
    if (call.flag("json")) printJson([{ count: ids.length }]);
    else print(String(ids.length));
  },
};
