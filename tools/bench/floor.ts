// Times commands against the floor: an empty Node script, started in the same way just before each run.
// bash does the timing, since a fork of this large process would add to both sides and flatter the ratio.
import { chmodSync } from "node:fs";
import { type Bench, pairedRow, type Row } from "./benchmark.ts";

export interface TimedCommand {
  work: string;
  /** Shell text. `$round` counts the runs. */
  command: string;
  /** Untimed shell text, to keep the size steady. */
  before?: string;
  after?: string;
  limit: number;
}

const WARM_UP_ROUNDS = 2;

export async function againstFloor({ box, size }: Bench, timing: TimedCommand): Promise<Row> {
  const { work, command, before = ":", after = ":", limit } = timing;
  chmodSync(box.write("floor", "#!/usr/bin/env node\n"), 0o755);
  const script = `set -e
    for round in $(seq ${size(41 + WARM_UP_ROUNDS, 1 + WARM_UP_ROUNDS)}); do
      ${before}
      start=$EPOCHREALTIME
      ./floor >output
      middle=$EPOCHREALTIME
      ${command} >output
      echo $start $middle $EPOCHREALTIME
      ${after}
    done`;
  const pairs = (await box.ok("bash", ["-c", script])).split("\n").map((line): [number, number] => {
    const [start = 0, middle = 0, end = 0] = line.split(" ").map(Number);
    return [(end - middle) * 1000, (middle - start) * 1000];
  });
  return pairedRow(work, pairs.slice(WARM_UP_ROUNDS), "floor", limit);
}
