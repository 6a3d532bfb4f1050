import { bareName, type Decision, parseId } from "./decision.ts";
import { type LogPart, linkSuccessors, readHistory } from "./history.ts";
import { matchRegex } from "./regex.ts";

export type DecisionQuery =
  { kind: "text" | "regex" | "id" | "participant" | "tag"; value: string } | { kind: "superseded" };

export function decisionsIn(parts: readonly LogPart[]): Decision[] {
  const decisions = parts.flatMap((part) => part.decisions);
  linkSuccessors(decisions);
  return decisions;
}

function hasName(names: readonly string[], name: string): boolean {
  const fold = (text: string): string => bareName(text).normalize().toLowerCase();
  return names.some((one) => fold(one) === fold(name));
}

export async function select(decisions: readonly Decision[], query: DecisionQuery): Promise<Decision[]> {
  switch (query.kind) {
    case "text":
      return decisions.filter(({ text }) => text.normalize().includes(query.value.normalize()));
    case "regex":
      return matchRegex(decisions, query.value);
    case "id": {
      const wanted = parseId(query.value, "--id");
      return decisions.filter(({ id }) => id === wanted);
    }
    case "participant":
      return decisions.filter(({ participants }) => hasName(participants, query.value));
    case "tag":
      return decisions.filter(({ riskTags }) => hasName(riskTags, query.value));
    case "superseded":
      return decisions.filter(({ status, supersededBy }) => /^\W*superseded/.test(status) || supersededBy.length > 0);
  }
}

/** Searches a log and then its archives, newest file first. Like the two below, it finds none in a missing log. */
export function findDecisions(log: string, query: DecisionQuery): Promise<Decision[]> {
  return select(decisionsIn([...readHistory(log)]), query);
}

/** The last `count` decisions of a log and its archives, oldest first. */
export function recentDecisions(log: string, count: number): Decision[] {
  const parts: LogPart[] = [];
  let found = 0;
  for (const part of readHistory(log)) {
    parts.unshift(part);
    found += part.decisions.length;
    if (found >= count) break;
  }
  return decisionsIn(parts).slice(Math.max(0, found - count));
}

/** The decisions of a log and its archives from the second of `since` on, oldest first. */
export function decisionsSince(log: string, since: Date): Decision[] {
  const from = Math.floor(since.getTime() / 1000) * 1000;
  return decisionsIn([...readHistory(log)].reverse()).filter(({ time }) => time.getTime() >= from);
}

/** The newest decisions that hold a plain text in any letter case, oldest first. */
export function newestDecisions(log: string, count: number, text: string = ""): Decision[] {
  const fold = (words: string): string => words.normalize().toUpperCase();
  const wanted = fold(text.trim());
  if (!wanted) return recentDecisions(log, count);
  const found = decisionsSince(log, new Date(0)).filter((decision) => fold(decision.text).includes(wanted));
  return found.slice(Math.max(0, found.length - count));
}
