import {
  type ArgumentDefinition,
  expandHome,
  type Invocation,
  type OptionDefinition,
  parseInteger,
  UsageError,
} from "@nbs/core";
import type { TimeRange } from "../read.ts";
import { parseTime } from "./time.ts";

export const FILE: ArgumentDefinition = { name: "file", hiddenExtensions: ["cursors", "lock", "meta"] };
export const TIME_OPTIONS: Record<string, OptionDefinition> = {
  after: { value: "T", help: "Only messages at or after this time" },
  before: { value: "T", help: "Only messages at or before this time" },
};
export const TIME_HELP: string =
  "T is an age (30s, 5m, 2h, 7d), epoch seconds, a date, or 2026-03-31T23:33:20 in local time or with Z or an offset.";

const MAX_PATH_BYTES = 4095;

/** The chat's absolute path, as it is shown: the working directory is put in front, and nothing is tidied. */
export function chatPath(call: Invocation): string {
  const given = expandHome(call.arg("file"));
  if (given === "") throw new UsageError("The file name is empty. Name a chat, such as .nbs/chat/live.chat.");
  const limit = `the limit is ${MAX_PATH_BYTES} bytes. Use a shorter one.`;
  if (Buffer.byteLength(given) > MAX_PATH_BYTES) throw new UsageError(`Path too long: ${limit}`);
  const path = given.startsWith("/") ? given : `${process.cwd().replace(/\/$/, "")}/${given}`;
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) throw new UsageError(`Resolved path too long: ${limit}`);
  return path;
}

function parsedOption(
  call: Invocation,
  name: string,
  parse: (text: string) => number | undefined,
  fix: string,
): number | undefined {
  const text = call.option(name);
  if (text === undefined) return undefined;
  const value = parse(text);
  if (value === undefined) throw new UsageError(`Invalid --${name} value: ${text}. ${fix}`);
  return value;
}

export function countOption(call: Invocation, name: string): number | undefined {
  return parsedOption(call, name, parseInteger, "Give a whole number, 0 or more.");
}

export function afterIdOption(call: Invocation): number | undefined {
  const parse = (text: string): number | undefined => (text === "-1" ? -1 : parseInteger(text));
  return parsedOption(call, "after-id", parse, "Give an id, or -1 for everything.");
}

export function timeRange(call: Invocation): TimeRange {
  return {
    after: parsedOption(call, "after", parseTime, TIME_HELP),
    before: parsedOption(call, "before", parseTime, TIME_HELP),
  };
}

export function handleOption(call: Invocation, name: string): string | undefined {
  const handle = call.option(name);
  if (handle === "") throw new UsageError(`--${name}= requires a non-empty handle value. Write --${name}=HANDLE.`);
  return handle;
}

/** A mention in place of a handle would read as somebody else, with a cursor of its own. */
export function readerHandle(handle: string): string {
  if (handle.startsWith("@")) throw new UsageError(`'${handle}' is a mention, not a handle: leave out the @.`);
  return handle;
}
