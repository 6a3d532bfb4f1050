import {
  ClosedPipeError,
  createProgress,
  EXIT,
  explain,
  isTerminal,
  NbsError,
  note,
  printLines,
  readChunks,
} from "@nbs/core";
import { type LineResult, publishLines } from "../batch.ts";
import { BUS_EXIT } from "./arguments.ts";
import { countOf } from "./wording.ts";

function printNames(results: readonly LineResult[]): void {
  try {
    printLines(results.flatMap((result) => (result.status === "published" ? [result.name] : [])));
  } catch (error) {
    // That nobody reads the names is no reason to drop the rest of the input, and then exit 0.
    if (error instanceof ClosedPipeError) return;
    throw new NbsError(`${explain(error)} The input is published as far as line ${results.at(-1)?.line}.`, {
      cause: error,
    });
  }
}

export async function publishStdin(dir: string, dedupWindow: number | undefined): Promise<number> {
  const counts: Record<LineResult["status"], number> = { published: 0, duplicate: 0, refused: 0 };
  const progress = createProgress();
  for await (const results of publishLines(dir, readChunks(0), { dedupWindow })) {
    for (const result of results) {
      counts[result.status]++;
      if (result.status === "refused") note(`Error: line ${result.line}: ${result.reason}`);
      if (result.status === "duplicate") note(`Dedup: line ${result.line} dropped (duplicate of ${result.original})`);
    }
    printNames(results);
    if (!isTerminal(1)) progress.update(`Published ${countOf(counts.published, "event")}`);
  }
  progress.clear();
  if (counts.refused === 0) return counts.duplicate > 0 ? BUS_EXIT.duplicate : EXIT.done;
  note(
    `Published ${countOf(counts.published, "event")} and refused ${countOf(counts.refused, "line")}. Send again only what was refused.`,
  );
  return EXIT.badArguments;
}
