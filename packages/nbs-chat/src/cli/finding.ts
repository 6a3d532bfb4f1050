import {
  type CommandDefinition,
  createProgress,
  JSON_OPTION,
  print,
  printJson,
  printLines,
  textArgument,
  UsageError,
  useColour,
  warn,
} from "@nbs/core";
import { narrow, readMessages } from "../read.ts";
import { containing, type SearchHit, searchChat } from "../search.ts";
import { chatPath, countOption, FILE, TIME_HELP, TIME_OPTIONS, timeRange } from "./arguments.ts";
import { batches, messageJson, messageLine, showMessages, showTranscript } from "./show.ts";

function showHits(hits: readonly SearchHit[], asJson: boolean): void {
  for (const batch of batches(hits)) {
    if (asJson)
      printJson(batch.map((hit) => ({ ...messageJson(hit), index: hit.index, archive: hit.archive ?? null })));
    else printLines(batch.map((hit) => `${hit.archive ? `[${hit.archive}] ` : ""}[${hit.index}] ${messageLine(hit)}`));
  }
}

export const search: CommandDefinition = {
  summary: "Find messages that hold a text, ignoring ASCII case",
  arguments: [FILE, { name: "pattern", text: true }],
  options: {
    handle: { value: "HANDLE", help: "Only this sender's messages" },
    ...TIME_OPTIONS,
    "include-archives": { help: "Then search the archives, newest first" },
    json: JSON_OPTION,
  },
  details: `A pattern of - is read from stdin.\n${TIME_HELP}`,
  example: "nbs-chat search live.chat parser --include-archives",
  async run(call): Promise<void> {
    if (call.option("handle") === "") warn("--handle= value is empty, ignoring");
    const handle = call.option("handle") || undefined;
    const filter = { ...timeRange(call), handle, includeArchives: call.flag("include-archives") };
    const given = call.arg("pattern");
    const pattern = given === "-" ? textArgument(given, "pattern").replace(/\r?\n$/, "") : given;
    const progress = createProgress();
    let found = 0;
    for await (const hits of searchChat(chatPath(call), pattern, filter)) {
      if (hits.length > 0) progress.clear();
      showHits(hits, call.flag("json"));
      found += hits.length;
      progress.update(`Searching the archives (${found} found)`);
    }
    progress.clear();
    if (found === 0 && !call.flag("json")) print("No matches found.");
  },
};

export const exportCommand: CommandDefinition = {
  summary: "Print a transcript, in colour on a terminal",
  arguments: [FILE],
  options: {
    from: { value: "N", help: "Start at this index" },
    to: { value: "N", help: "Stop before this index" },
    ...TIME_OPTIONS,
    last: { value: "N", help: "Keep the newest N" },
    handle: { value: "H1,H2", help: "Only these senders' messages" },
    grep: { value: "TEXT", help: "Only messages that hold this text, ignoring ASCII case" },
    color: { help: "Use colour also in a pipe or file" },
    json: JSON_OPTION,
  },
  details: `Filters apply in the order listed.\n${TIME_HELP}`,
  example: "nbs-chat export live.chat --last=50 --color | less -R",
  async run(call): Promise<void> {
    const [from = 0, to] = [countOption(call, "from"), countOption(call, "to")];
    if (to !== undefined && from > to)
      throw new UsageError(`Invalid --from value: ${from}. It must not be above --to=${to}.`);
    const range = { ...timeRange(call), last: countOption(call, "last") };
    const handles = (call.option("handle") ?? "").split(",").flatMap((handle) => handle.trim() || []);
    const matches = containing(call.option("grep") ?? "");
    const messages = narrow((await readMessages(chatPath(call))).slice(from, to), range).filter(
      ({ handle, text }) => (handles.length === 0 || handles.includes(handle)) && matches(text),
    );
    if (call.flag("json")) showMessages(messages, true);
    else showTranscript(messages, call.flag("color") || useColour());
  },
};
