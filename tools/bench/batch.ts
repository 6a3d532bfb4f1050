import { renameSync, writeFileSync } from "node:fs";
import { type Bench, pairedRow, type Row, timed } from "./benchmark.ts";
import { eventLines, SENTENCE } from "./project.ts";

function bareLoop(folder: string, count: number): void {
  for (let index = 0; index < count; index++) {
    writeFileSync(`${folder}/draft`, SENTENCE, { flush: true });
    renameSync(`${folder}/draft`, `${folder}/${index}`);
  }
}

export async function* batch({ box, size }: Bench): AsyncGenerator<Row> {
  const count = size(10_000, 20);
  const input = eventLines(count);
  const pairs: [number, number][] = [];
  for (let round = size(3, 1); round > 0; round--) {
    const [bare, bus] = [box.mkdir(`bare${round}`), box.mkdir(`bus${round}`)];
    const theirs = await timed(() => bareLoop(bare, count));
    pairs.push([await timed(() => box.ok("nbs-bus", ["publish", bus, "--stdin"], { input })), theirs]);
    const published = box.list(bus).filter((name) => name.endsWith(".event")).length;
    if (published !== count) throw new Error(`Only ${published} of ${count} events were published`);
  }
  yield pairedRow("`nbs-bus publish --stdin`, 10,000 events", pairs, "bare write, sync, rename", 2);
}
