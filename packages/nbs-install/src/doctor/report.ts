import { oneLine } from "@nbs/core";
import { type CheckResult, count, type Finding } from "./check.ts";

const WIDTH = 80;
const LABEL_WIDTH = 9;
const MOST_FINDINGS = 10;
const COLOURS: Readonly<Record<string, number>> = { ok: 32, "Fixed:": 32, skipped: 2, warning: 33, PROBLEM: 31 };

/** A word that is too long stays whole, so that a path can be copied. */
function wrap(text: string, indent: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").map(oneLine)) {
    const last = lines.at(-1);
    if (last !== undefined && indent + last.length + 1 + word.length <= WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line, index) => (index === 0 ? line : " ".repeat(indent) + line));
}

function totals(findings: readonly Finding[]): string {
  const open = findings.filter(({ fixed }) => fixed === undefined);
  const problems = open.filter(({ level }) => level === "problem").length;
  const [warnings, fixed] = [open.length - problems, findings.length - open.length];
  const parts = [
    problems === 0 ? "No problems" : count(problems, "problem"),
    warnings > 0 && count(warnings, "warning"),
    fixed > 0 && `${fixed} fixed`,
  ];
  return `${parts.filter(Boolean).join(", ")}.`;
}

/** The report for people. Words carry each state, and colour only repeats them. */
export function reportLines(results: readonly CheckResult[], hasColour: boolean): string[] {
  const nameWidth = Math.max(...results.map(({ check }) => check.length)) + 2;
  const entry = (margin: string, label: string, name: string, text: string): string[] => {
    const shown = hasColour && COLOURS[label] ? `\x1b[${COLOURS[label]}m${label}\x1b[0m` : label;
    const [first, ...rest] = wrap(text, margin.length + LABEL_WIDTH + name.length);
    return [margin + shown + " ".repeat(LABEL_WIDTH - label.length) + name + first, ...rest];
  };
  const findingLines = ({ level, finding, remedy, fixed }: Finding): string[] => {
    const label = fixed !== undefined ? "Found:" : level === "problem" ? "Problem:" : "Warning:";
    return [
      ...entry("  ", label, "", finding),
      ...entry("  ", fixed === undefined ? "Remedy:" : "Fixed:", "", fixed ?? remedy),
    ];
  };
  const checkLines = ({ check, status, summary, findings }: CheckResult): string[] => {
    // All that was changed is told.
    const shown = findings.filter(({ fixed }, index) => index < MOST_FINDINGS || fixed !== undefined);
    const hidden = findings.length - shown.length;
    return [
      ...entry("", status === "problem" ? "PROBLEM" : status, check.padEnd(nameWidth), summary),
      ...shown.flatMap(findingLines),
      ...(hidden > 0 ? [`  And ${hidden} more. See all with: nbs-doctor --json`] : []),
    ];
  };
  return [...results.flatMap(checkLines), "", totals(results.flatMap(({ findings }) => findings))];
}
