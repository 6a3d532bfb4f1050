// A log's history is the log and its archives. Readers take no lock. Entries reach an archive before they leave
// the log, so reading the log first misses none, and an entry that a newer file also holds is dropped.
import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { expandHome, unlessMissing, warn } from "@nbs/core";
import { listArchives, stampOf, stemOf } from "./archive-names.ts";
import { type Decision, readDecision } from "./decision.ts";
import { readLogText, realLogPath } from "./log-file.ts";
import { outline } from "./outline.ts";

export interface LogPart {
  path: string;
  isArchive: boolean;
  /** Oldest first. */
  decisions: Decision[];
  links: string[];
}

export function readPart(path: string, isArchive: boolean): LogPart | undefined {
  const text = readLogText(path);
  if (text === undefined) return undefined;
  const { entries, links, damaged } = outline(text);
  if (text.includes("\0")) warn(`${path} holds NUL bytes, so entries may be missed. Save it as UTF-8.`);
  for (const line of damaged) warn(`skipping damaged entry: ${path}, line ${line}. Start it with ### D-<number>.`);
  return { path, isArchive, links, decisions: entries.map((entry) => readDecision(entry, path)) };
}

function readArchives(log: string, live: LogPart | undefined): LogPart[] {
  const parts: LogPart[] = [];
  const seen = new Set<string>([log]);
  const visit = (path: string): boolean => {
    if (!unlessMissing(() => statSync(path))?.isFile()) return false;
    const real = realLogPath(path);
    const part = seen.has(real) ? undefined : readPart(path, true);
    seen.add(real);
    if (part) parts.push(part);
    return true;
  };
  const follow = ({ path, links }: LogPart): void => {
    for (const link of links) {
      const name = basename(link);
      // By name first: in a project that was moved or copied, the path still leads to the old place.
      if (seen.has(link) || parts.some((part) => basename(part.path) === name)) continue;
      const isForeign = stemOf(name).endsWith("-log") && stemOf(name) !== stemOf(log);
      if (isForeign) warn(`${path} links to ${link}, which is another chat's log, and is not read.`);
      else if (!visit(resolve(dirname(path), expandHome(link)))) warn(`${path} links to ${link}, which is missing.`);
      seen.add(link);
    }
  };
  for (const path of listArchives(log)) visit(path);
  if (live) follow(live);
  // This also reaches the parts that it adds.
  for (const part of parts) follow(part);
  return parts;
}

/** Names cannot give the order, as one form is in local time. The middle entry is proof against a mistyped id. */
function newestFirst(a: LogPart, b: LogPart): number {
  const age = ({ decisions }: LogPart): number => decisions[decisions.length >> 1]?.time.getTime() ?? 0;
  return age(b) - age(a) || (stampOf(b.path) > stampOf(a.path) ? 1 : -1);
}

/** The log, then its archives, newest first. The archives are read only if they are asked for. */
export function* readHistory(path: string): Generator<LogPart> {
  const log = realLogPath(path);
  const live = readPart(log, false);
  if (live) yield live;
  const newer = new Set(live?.decisions.map(({ text }) => text));
  for (const part of readArchives(log, live).sort(newestFirst)) {
    const decisions = part.decisions.filter(({ text }) => !newer.has(text));
    for (const { text } of decisions) newer.add(text);
    yield { ...part, decisions };
  }
}

/** Fills in `supersededBy`, from the decisions given. */
export function linkSuccessors(decisions: readonly Decision[]): void {
  const successors = new Map<string, string[]>();
  for (const { id, supersedes } of decisions) {
    for (const old of supersedes) successors.set(old, [...(successors.get(old) ?? []), id]);
  }
  for (const decision of decisions) decision.supersededBy = [...(successors.get(decision.id) ?? [])].sort();
}
