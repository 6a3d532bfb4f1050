// In TOML a key belongs to the last header above it. Codex's top-level keys that follow `[features]` become features,
// and it refuses to start or ignores them. This moves them, with their comments, above the first header.
import { parse, TomlError } from "smol-toml";
import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import { TOP_LEVEL_BOOLEANS, TOP_LEVEL_TABLES } from "./codex-keys.ts";
import { EditError } from "./edit-error.ts";
import { lineEndOf, splitLines } from "./lines.ts";

export interface FeaturesRepair {
  text: string;
  /** The keys that were moved. */
  moved: string[];
  /** What only the user can put right, each with its line and fix. */
  problems: string[];
}

function invalid(line: number, column: number, cause: Error): EditError {
  const why = cause.message.replace(/^Invalid TOML document: |\n.*/gs, "");
  return new EditError(`not valid TOML at line ${line}, column ${column}: ${why}. Correct it, then try again.`, {
    cause,
  });
}

function read(text: string): AST.TOMLProgram {
  try {
    parse(text, { integersAsBigInt: true });
    return parseTOML(text, { tomlVersion: "1.1" });
  } catch (error) {
    if (error instanceof TomlError) throw invalid(error.line, error.column, error);
    if (error instanceof ParseError) throw invalid(error.lineNumber, error.column + 1, error);
    throw error;
  }
}

function isValid(text: string): boolean {
  try {
    read(text);
    return true;
  } catch (error) {
    if (error instanceof EditError) return false;
    throw error;
  }
}

function keysOf({ key }: AST.TOMLKeyValue | AST.TOMLTable): string[] {
  return key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
}

function isTrapped(pair: AST.TOMLKeyValue): boolean {
  const [name = "", ...inner] = keysOf(pair);
  if (inner.length > 0 || pair.value.type === "TOMLInlineTable") return TOP_LEVEL_TABLES.has(name);
  return pair.value.type === "TOMLValue" && pair.value.kind === "boolean" ? TOP_LEVEL_BOOLEANS.has(name) : true;
}

/** A flag in quotes is a slip, and moving it would only hide it. */
function isQuotedFlag(pair: AST.TOMLKeyValue): boolean {
  return (
    pair.value.type === "TOMLValue" &&
    /^(?:true|false)$/i.test(String(pair.value.value)) &&
    pair.value.kind === "string"
  );
}

/** The index of a node's first line, or of the comments right above it. A `#:schema` line stays at the top. */
function firstLine(program: AST.TOMLProgram, lines: readonly string[], node: AST.TOMLNode): number {
  const isComment = (index: number): boolean =>
    /^\s*#(?!:schema)/.test(lines[index] ?? "") &&
    program.comments.some(
      ({ loc }) => loc.start.line === index + 1 && lines[index]?.slice(0, loc.start.column).trim() === "",
    );
  let first = node.loc.start.line - 1;
  while (isComment(first - 1)) first--;
  return first;
}

function move(text: string, program: AST.TOMLProgram, pairs: readonly AST.TOMLKeyValue[]): string {
  const eol = lineEndOf(text);
  const isEnded = text.endsWith("\n");
  const lines = splitLines(isEnded ? text : text + eol);
  const taken = new Set<number>();
  for (const pair of pairs) {
    for (let index = firstLine(program, lines, pair); index < pair.loc.end.line; index++) taken.add(index);
  }
  const moved = lines.filter((_, index) => taken.has(index));

  // Of the blank lines on both sides of what goes, one is enough.
  const isBlank = (index: number): boolean => (lines[index] ?? "").trim() === "";
  for (const start of [...taken].filter((index) => !taken.has(index - 1) && isBlank(index - 1))) {
    let end = start;
    while (taken.has(end)) end++;
    if (isBlank(end)) taken.add(start - 1);
  }

  const top = program.body[0].body;
  const lastPair = top.findLast((node) => node.type === "TOMLKeyValue");
  const at = lastPair ? lastPair.loc.end.line : firstLine(program, lines, top[0] ?? program);
  const rest = lines.filter((_, index) => index >= at && !taken.has(index));
  const result = [...lines.slice(0, at), ...moved, lastPair ? "" : eol, ...rest].join("");
  return isEnded ? result : result.replace(/\r?\n$/, "");
}

function trappedIn(program: AST.TOMLProgram): AST.TOMLKeyValue[] {
  const tables = program.body[0].body.filter((node) => node.type === "TOMLTable");
  const features = tables.find((table) => table.kind === "standard" && keysOf(table).join(".") === "features");
  return features?.body.filter(isTrapped) ?? [];
}

function problemWith(text: string, pair: AST.TOMLKeyValue): string {
  const where = `${text.slice(...pair.key.range)} on line ${pair.loc.start.line}`;
  return isQuotedFlag(pair)
    ? `${where} is text, and [features] takes true or false. Remove the quotes.`
    : `${where} is trapped in [features], and is also set outside it. Keep the value that you want there, and delete this one.`;
}

/** A healthy text comes back as it is. The lines that problems name are those of the repaired text. */
export function repairFeatures(text: string): FeaturesRepair {
  const program = read(text);
  const moving: AST.TOMLKeyValue[] = [];
  for (const pair of trappedIn(program)) {
    if (!isQuotedFlag(pair) && isValid(move(text, program, [...moving, pair]))) moving.push(pair);
  }
  const repaired = moving.length > 0 ? move(text, program, moving) : text;
  return {
    text: repaired,
    moved: moving.map((pair) => text.slice(...pair.key.range)),
    problems: trappedIn(repaired === text ? program : read(repaired)).map((pair) => problemWith(repaired, pair)),
  };
}
