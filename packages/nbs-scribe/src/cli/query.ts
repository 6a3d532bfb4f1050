import {
  type Invocation,
  JSON_OPTION,
  NbsError,
  parseInteger,
  print,
  printJson,
  type ToolDefinition,
  UsageError,
} from "@nbs/core";
import type { Decision } from "../decision.ts";
import { type DecisionQuery, decisionsIn, select } from "../query.ts";
import { type ChatLogs, readChatLogs } from "./chat-logs.ts";
import { lineArgument } from "./line-argument.ts";
import { showEntries, showJson, withSuccessors } from "./show.ts";

type Request = DecisionQuery | { kind: "last"; count: number } | { kind: "count" };

const CHOICES = "a text, --id, --last, --by, --tag, --superseded or --count";

function parseLast(text: string): number {
  const count = parseInteger(text, 1);
  if (count === undefined) throw new UsageError(`Invalid --last value: ${text}. Give a whole number from 1.`);
  return count;
}

function readRequest({ optionalArg, option, flag }: Invocation): Request {
  const [text, last] = [optionalArg("text"), option("last")];
  const values = [
    [flag("regex") ? "regex" : "text", text === undefined ? text : lineArgument(text, "text")],
    ["id", option("id")],
    ["participant", option("by")],
    ["tag", option("tag")],
  ] as const;
  const [request, another]: Request[] = [
    ...values.flatMap(([kind, value]) => (value === undefined ? [] : [{ kind, value }])),
    ...(["superseded", "count"] as const).filter(flag).map((kind) => ({ kind })),
    ...(last === undefined ? [] : [{ kind: "last" as const, count: parseLast(last) }]),
  ];
  if (!request || ("value" in request && !request.value)) throw new UsageError(`Nothing to look for. Give ${CHOICES}.`);
  if (another) throw new UsageError(`Too many queries. Give only one of ${CHOICES}.`);
  if (flag("regex") && text === undefined) throw new UsageError("--regex needs a text to look for. Give a pattern.");
  return request;
}

function latest({ own, shared }: ChatLogs, count: number): Decision[] {
  const [ours, theirs] = [own.toReversed(), shared].map((parts) => parts.flatMap((part) => part.decisions));
  const all = [...(theirs ?? []), ...(ours ?? [])];
  // One log's order is that of its file. Only times can relate two logs.
  if (theirs?.length && ours?.length) all.sort((a, b) => a.time.getTime() - b.time.getTime());
  return all.slice(-count);
}

function nothingFound(request: Request): NbsError {
  const message = request.kind === "id" ? `Decision not found: ${request.value}` : "No decisions found";
  return new NbsError(message, { prefix: "" });
}

/** A word like `--force` may be searched for, but where it cannot be the query it is a wrong option. */
function refuseStrayOption({ optionalArg, option, flag }: Invocation): void {
  const text = optionalArg("text") ?? "";
  const hasOtherQuery = ["id", "last", "by", "tag"].some(option) || ["superseded", "count"].some(flag);
  if (/^--\w/.test(text) && (hasOtherQuery || !option("chat"))) {
    throw new UsageError(`Unknown option: ${text}. Run nbs-scribe-query --help for the options.`);
  }
}

async function query(invocation: Invocation): Promise<void> {
  refuseStrayOption(invocation);
  const chat = invocation.option("chat");
  if (!chat) throw new UsageError("--chat is required. Name the chat, as in --chat=.nbs/chat/dev.chat.");
  const request = readRequest(invocation);
  const isJson = invocation.flag("json");
  const logs = readChatLogs(chat);
  const all = decisionsIn([...logs.own, ...logs.shared]);
  if (request.kind === "count") return isJson ? printJson([{ count: all.length }]) : print(String(all.length));

  const found = request.kind === "last" ? latest(logs, request.count) : await select(all, request);
  if (found.length === 0) throw nothingFound(request);
  if (isJson) return showJson(found);
  const isSearch = request.kind !== "last" && request.kind !== "id";
  const shown = request.kind === "superseded" ? found.map((decision) => withSuccessors(decision, all)) : found;
  showEntries(shown, isSearch && logs.own.some((part) => part.isArchive));
}

export const queryTool: ToolDefinition = {
  name: "nbs-scribe-query",
  exitCodes: "0 found, 1 no match or failed, 4 bad arguments or no log",
  command: {
    summary: "Find decisions in a chat's decision log and its archives",
    arguments: [{ name: "text", optional: true, text: true }],
    options: {
      chat: { value: "FILE", help: "The chat: its file, its name, or its log (required)" },
      regex: { help: "Take the text as a POSIX extended regex" },
      id: { value: "ID", help: "The decision with this id" },
      last: { value: "N", help: "The last N decisions, oldest first" },
      by: { value: "HANDLE", help: "Decisions with this participant" },
      tag: { value: "TAG", help: "Decisions with this risk tag" },
      superseded: { help: "Decisions that have been replaced, and by what" },
      count: { help: "The number of decisions" },
      json: JSON_OPTION,
    },
    details: "Give one query. The text is case-sensitive, and - reads it from stdin.",
    example: "nbs-scribe-query --chat=.nbs/chat/dev.chat --last=5",
    run: query,
  },
};
