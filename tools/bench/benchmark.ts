import type { Sandbox } from "../testkit/src/sandbox.ts";

export interface Row {
  work: string;
  measured: string;
  baseline: string;
  /** What the target is about: mostly the ratio of the two. */
  result: number;
  unit: "×" | " MiB" | " ms";
  /** The most that `result` may be, if there is a target. */
  limit?: number;
}

export interface Bench {
  box: Sandbox;
  /** Picks the real size, or the tiny one of a quick run. */
  size(real: number, quick: number): number;
}

export type Benchmark = (bench: Bench) => AsyncGenerator<Row>;

export function percentile(values: readonly number[], fraction: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.ceil(sorted.length * fraction) - 1] ?? Number.NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

export const milliseconds = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

/** A row from times that were taken in pairs. Its ratio is the median of the pairs' ratios. */
export function pairedRow(work: string, pairs: readonly [number, number][], against: string, limit?: number): Row {
  return {
    work,
    measured: milliseconds(median(pairs.map(([ours]) => ours))),
    baseline: `${milliseconds(median(pairs.map(([, theirs]) => theirs)))}, ${against}`,
    result: median(pairs.map(([ours, theirs]) => ours / theirs)),
    unit: "×",
    limit,
  };
}

export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}
