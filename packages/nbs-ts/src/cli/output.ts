// The commands that read a session's output, or wait for it.
import { join } from "node:path";
import {
  EXIT,
  type Invocation,
  pathExists,
  print,
  printJson,
  readLimited,
  UsageError,
  withLock,
  withProgress,
  writeFileAtomic,
} from "@nbs/core";
import { FILES, notFound, PRIVATE, readNumber, sessionFolder } from "../folder.ts";
import { type Log, withLog } from "../log.ts";
import { lookUp } from "../lookup.ts";
import { readScreen } from "../screen/read.ts";
import { waitForCompletion, waitForPattern } from "../wait.ts";
import { logPrinter } from "./log-printer.ts";
import { numberOption } from "./values.ts";

const MAX_COUNT = 100_000;

const timeoutMs = (call: Invocation): number => (numberOption(call, "timeout", 1, MAX_COUNT) ?? 60) * 1000;

export function read(call: Invocation): Promise<void> {
  const from = numberOption(call, "offset", 0);
  const last = numberOption(call, "last", 1, MAX_COUNT);
  if (from !== undefined && last !== undefined) throw new UsageError("--last and --offset are mutually exclusive");
  return withLog(lookUp(call.arg("handle"), "look"), (log): void => {
    const end = log.size();
    const offset = last === undefined ? (from ?? 0) : log.startOfLastLines(last, end);
    const printer = logPrinter({ strip: call.flag("strip"), json: call.flag("json"), offset });
    for (const chunk of log.chunks(offset, end)) printer.print(chunk);
  });
}

export async function readNew(call: Invocation): Promise<void> {
  const session = lookUp(call.arg("handle"), "change");
  const folder = sessionFolder(session.handle);
  const printUnread = (log: Log): void => {
    const end = log.size();
    const cursor = readNumber(folder, FILES.readCursor) ?? 0;
    const offset = cursor > end ? 0 : cursor;
    const printer = logPrinter({ strip: call.flag("strip"), json: call.flag("json"), offset });
    for (const chunk of log.chunks(offset, end)) printer.print(chunk);
    // An unfinished escape is read again with its end, unless none can come.
    const next = end - (session.alive ? printer.pending() : 0);
    if (next !== cursor) writeFileAtomic(join(folder, FILES.readCursor), String(next), PRIVATE);
  };
  try {
    await withLock(join(folder, "read.lock"), () => withLog(session, printUnread));
  } catch (error) {
    throw pathExists(folder) ? error : notFound(session.handle);
  }
}

export async function screen(call: Invocation): Promise<void> {
  const { handle } = lookUp(call.arg("handle"), "look");
  const text = await readScreen(handle);
  if (call.flag("json")) printJson([{ handle, text }]);
  else if (text !== "") print(text);
}

export async function waitComplete(call: Invocation): Promise<number> {
  const timeout = timeoutMs(call);
  const session = lookUp(call.arg("handle"), "change");
  const report = (code: number): void =>
    call.flag("json") ? printJson([{ handle: session.handle, exit_code: code }]) : print(String(code));
  return (await waitForCompletion(session, timeout, report)) ? EXIT.done : EXIT.timedOut;
}

export async function waitPattern(call: Invocation): Promise<number> {
  const timeout = timeoutMs(call);
  const text = call.arg("pattern");
  const pattern = text === "-" ? readLimited(0, "pattern") : Buffer.from(text);
  const session = lookUp(call.arg("handle"), "look");
  const isFound = await withProgress("Waiting for the text", () => waitForPattern(session, pattern, timeout));
  return isFound ? EXIT.done : EXIT.timedOut;
}
