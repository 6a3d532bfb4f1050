// A check only looks. What it would change, it hands back as a `fix`, which the doctor runs under --fix.
import { explain } from "@nbs/core";
import type { Place } from "../payload.ts";

export type Level = "warning" | "problem";

export interface Finding {
  level: Level;
  finding: string;
  remedy: string;
  /** What --fix did. A finding that has this is gone, and does not count towards the status. */
  fixed?: string;
}

export interface CheckResult {
  check: string;
  status: "ok" | "skipped" | Level;
  summary: string;
  findings: Finding[];
}

export interface Fix {
  /** Findings whose fixes have one id share one run. */
  id: string;
  /** Says what it did. */
  run(): string | Promise<string>;
}

export interface Fault extends Omit<Finding, "fixed"> {
  fix?: Fix;
}

export interface Examination {
  /** What was looked at, or why nothing was. */
  summary: string;
  faults: Fault[];
  isSkipped?: boolean;
}

/** The two differ only below a folder that has settings and is no project: nbs-install works in that folder. */
export type Check = (place: Place, installPlace: Place) => Examination | Promise<Examination>;

export const RUN_FIX: string = "Run: nbs-doctor --fix";

export function problem(finding: string, remedy: string, fix?: Fix): Fault {
  return { level: "problem", finding, remedy, fix };
}

export function warning(finding: string, remedy: string, fix?: Fix): Fault {
  return { level: "warning", finding, remedy, fix };
}

export function skipped(summary: string): Examination {
  return { summary, faults: [], isSkipped: true };
}

/** Splits one of NBS's messages, which give the cause and then the fix. `remedy` is for one that gives no fix. */
export function fromMessage(level: Level, message: string, remedy: string): Fault {
  const [cause = "", ...fix] = message.replace(/^warning: /i, "").split(/(?<=\.) (?=[A-Z])/);
  return { level, finding: cause.replace(/\.?$/, "."), remedy: fix.join(" ") || remedy };
}

/** Examines one thing of several, so that one that cannot be read hides no other. */
export function attempt(
  path: string,
  examine: () => Fault[],
  level: Level = "problem",
  remedy: string = "Mend it, or move it aside.",
): Fault[] {
  try {
    return examine();
  } catch (error) {
    const why = explain(error);
    return [fromMessage(level, why.includes(path) ? why : `${path}: ${why}`, remedy)];
  }
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** A list that stays short. */
export function someOf(items: readonly (string | number)[], most: number = 5): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}
