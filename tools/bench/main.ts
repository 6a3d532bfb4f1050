// Runs each benchmark in a sandbox of its own, and prints the rows as a Markdown table.
import { availableParallelism, cpus, loadavg } from "node:os";
import { print, runTool, UsageError } from "../../packages/core/src/index.ts";
import { Sandbox } from "../testkit/src/sandbox.ts";
import { agents } from "./agents.ts";
import { batch } from "./batch.ts";
import type { Benchmark, Row } from "./benchmark.ts";
import { commands } from "./commands.ts";
import { relay } from "./relay.ts";
import { search } from "./search.ts";
import { serve } from "./serve.ts";
import { create, idle, output } from "./sessions.ts";
import { team } from "./team.ts";
import { terminal } from "./terminal.ts";
import { wake } from "./wake.ts";

const BENCHMARKS: Readonly<Record<string, Benchmark>> = {
  commands,
  batch,
  wake,
  output,
  create,
  idle,
  search,
  agents,
  team,
  terminal,
  serve,
  relay,
};

function format({ work, measured, baseline, result, unit, limit }: Row): string {
  const digits = unit !== "×" ? 1 : result < 0.1 ? 3 : 2;
  const target = limit === undefined ? "" : `${limit}${unit}${result <= limit ? "" : " (missed)"}`;
  return `| ${[work, measured, baseline, result.toFixed(digits) + unit, target].join(" | ")} |`;
}

async function runBenchmark(benchmark: Benchmark, isQuick: boolean): Promise<void> {
  const box = new Sandbox();
  const stop = (): void => void box.dispose().finally(() => process.exit(130));
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    const size = (real: number, quick: number): number => (isQuick ? quick : real);
    for await (const row of benchmark({ box, size })) print(format(row));
  } finally {
    await box.dispose();
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}

runTool({
  name: "tools/bench.sh",
  exitCodes: "0=measured 1=failed 4=bad-arguments",
  command: {
    summary: "Measure NBS against its baselines",
    arguments: [{ name: "name", optional: true, many: true }],
    options: { quick: { help: "Use tiny sizes" } },
    example: "tools/bench.sh commands",
    async run(input): Promise<void> {
      if (process.platform !== "linux") throw new UsageError("The benchmark reads /proc, so it needs Linux.");
      const names = input.args("name");
      const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
      if (unknown) throw new UsageError(`no benchmark '${unknown}'. Use: ${Object.keys(BENCHMARKS).join(", ")}.`);
      const load = loadavg()[0]?.toFixed(1);
      print(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}, load ${load}\n`);
      print("| Work | NBS | Baseline | Result | Target |\n|---|---|---|---|---|");
      for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
        if (names.length === 0 || names.includes(name)) await runBenchmark(benchmark, input.flag("quick"));
      }
    },
  },
});
