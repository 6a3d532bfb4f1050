// Performs runs, and prints a Markdown table with a row as each one ends. Violations are told on stderr.
import { availableParallelism, cpus, release, type } from "node:os";
import { createProgress, EXIT, note, print, steadyNow } from "@nbs/core";
import { COUNTS, type FaultRun, type Size, Trial, VIOLATIONS } from "./trial.ts";

const COLUMNS = [...COUNTS, ...VIOLATIONS];
const HEADINGS = ["run", ...COLUMNS, "seconds", "notes"].map((word) =>
  word.replace(/./, (first) => first.toUpperCase()),
);
const PROBLEMS_SHOWN = 20;

function row(cells: readonly (string | number)[]): string {
  const padded = cells.map((cell, index) =>
    typeof cell === "number" ? String(cell).padStart(HEADINGS[index]?.length ?? 0) : cell.padEnd(index === 0 ? 17 : 0),
  );
  return `| ${padded.join(" | ")} |`;
}

async function performShowingProgress(trial: Trial, run: FaultRun): Promise<void> {
  const progress = createProgress();
  const timer = setInterval(() => progress.update(`${run.name}: ${trial.counts.get("attempted") ?? 0} attempted`), 500);
  await trial.perform(run);
  clearInterval(timer);
  progress.clear();
}

/** Gives the exit code. */
export async function report(runs: readonly FaultRun[], size: Size, seed: number): Promise<number> {
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${type()} ${release()}, Node ${process.version}`;
  print(`\`tools/torture.sh --size=${size} --seed=${seed}\` on ${machine}:\n`);
  print(row(HEADINGS));
  print(row(["-".repeat(17), ...HEADINGS.slice(1, -1).map(({ length }) => ":".padStart(length, "-")), "-----"]));
  let violations = 0;
  for (const run of runs) {
    const started = steadyNow();
    const trial = new Trial(size, seed);
    await performShowingProgress(trial, run);
    const { counts, notes, problems } = trial;
    const seconds = Math.round((steadyNow() - started) / 1000);
    const remarks = Array.from(notes, ([label, count]) => `${label}: ${count}`).join("; ");
    print(row([run.name, ...COLUMNS.map((column) => counts.get(column) ?? 0), seconds, remarks]));
    for (const problem of problems.slice(0, PROBLEMS_SHOWN)) note(`${run.name}: ${problem.trimEnd()}`);
    if (problems.length > PROBLEMS_SHOWN) note(`${run.name}: and ${problems.length - PROBLEMS_SHOWN} more`);
    violations += problems.length;
  }
  print(`\nViolations: ${violations}`);
  return violations === 0 ? EXIT.done : EXIT.failed;
}
