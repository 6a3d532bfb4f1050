// Checks the arguments, then starts itself again in network and pid namespaces of its own.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Invocation, NbsError, parseInteger, runTool, UsageError, warn } from "@nbs/core";
import { type CommandLine, isolated, isolationProblem, runInForeground } from "../testkit/src/isolation.ts";
import { report } from "./report.ts";
import { RUNS } from "./runs.ts";
import { type FaultRun, SIZES } from "./trial.ts";

const INSIDE = "NBS_TORTURE_INSIDE";

/** A word names one run, or all whose names start with it and a hyphen. */
function selectRuns(words: readonly string[]): readonly FaultRun[] {
  const matches = ({ name }: FaultRun, word: string): boolean => `${name}-`.startsWith(`${word}-`);
  const unknown = words.find((word) => !RUNS.some((run) => matches(run, word)));
  if (unknown !== undefined) {
    throw new UsageError(`Unknown run '${unknown}'. Use one of: ${RUNS.map(({ name }) => name).join(", ")}.`);
  }
  return RUNS.filter((run) => words.length === 0 || words.some((word) => matches(run, word)));
}

async function enterNamespaces(): Promise<number> {
  if (process.platform !== "linux") throw new NbsError("The fault runs need strace and /proc. Run them on Linux.");
  const problem = isolationProblem();
  if (problem !== undefined) warn(`the runs have no network and pid namespaces of their own (${problem}).`);
  const self: CommandLine = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGHUP", "SIGTERM"]) process.on(signal, () => stopping.abort());
  // Made out here, so that it goes even if all inside is killed.
  const scratch = mkdtempSync(join(tmpdir(), "nbs-"));
  try {
    return await runInForeground(problem === undefined ? isolated(self, "loopback") : self, {
      env: { ...process.env, TMPDIR: scratch, [INSIDE]: "1" },
      stop: stopping.signal,
      killSignal: "SIGKILL",
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

runTool({
  name: "tools/torture.sh",
  exitCodes: "Exit codes: 0 no violation, 1 a violation, 4 bad arguments",
  command: {
    summary: "Run the fault runs, and print their counts",
    arguments: [{ name: "name", optional: true, many: true }],
    options: {
      seed: { value: "N", help: "Decides the texts, and where the faults are aimed (default: 1)" },
      size: { value: "SIZE", help: "small or full (default: full)" },
    },
    example: "tools/torture.sh --size=small kill-send",
    run(input: Invocation): Promise<number> {
      const runs = selectRuns(input.args("name"));
      const size = SIZES.find((known) => known === (input.option("size") ?? "full"));
      if (size === undefined) throw new UsageError(`Unknown size '${input.option("size")}'. Use small or full.`);
      const seed = parseInteger(input.option("seed") ?? "1");
      if (seed === undefined) throw new UsageError(`Invalid seed '${input.option("seed")}'. Use a whole number.`);
      return process.env[INSIDE] ? report(runs, size, seed) : enterNamespaces();
    },
  },
});
