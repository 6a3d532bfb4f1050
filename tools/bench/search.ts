// Memory must not grow with the log, so a 1 GB one is compared with one a tenth of its size.
import { appendFileSync } from "node:fs";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { type Bench, type Row, timed } from "./benchmark.ts";
import { memory } from "./proc.ts";

const MEGABYTE = `${"\x1b[32m✓\x1b[0m compiled module 0123456789 with no warnings".padEnd(96, ".")}\r\n`.repeat(10_000);

/** Gives the time, and the peak memory of the command and its grep together. */
async function searchLog(box: Sandbox, megabytes: number): Promise<[number, number]> {
  const log = box.write(".nbs/workers/job-0000.log", "");
  for (let count = 0; count < megabytes; count++) appendFileSync(log, MEGABYTE);
  appendFileSync(log, "3 tests \x1b[31mfailed\x1b[0m\r\n");
  const peaks = new Map<number, number>();
  const sampler = setInterval((): void => {
    for (const { pid } of box.processes()) peaks.set(pid, Math.max(peaks.get(pid) ?? 0, memory(pid, "VmHWM")));
  }, 50);
  const time = await timed(() => box.ok("nbs-workers", ["search", "job-0000", "[[:digit:]]+ tests failed"]));
  clearInterval(sampler);
  return [time, [...peaks.values()].reduce((sum, peak) => sum + peak, 0)];
}

export async function* search({ box, size }: Bench): AsyncGenerator<Row> {
  const [, small] = await searchLog(box, size(100, 1));
  const [time, large] = await searchLog(box, size(1000, 2));
  yield {
    work: "`nbs-workers search`, a 1 GB log: peak memory",
    measured: `${large.toFixed(0)} MiB, in ${(time / 1000).toFixed(1)} s`,
    baseline: `${small.toFixed(0)} MiB, a 100 MB log`,
    result: large / small,
    unit: "×",
  };
}
