import { findBlock } from "../../edits/block.ts";
import { sha256 } from "../../engine/disk.ts";
import type { Place } from "../../payload.ts";
import { attempt, count, type Examination, type Fault, problem, warning } from "../check.ts";
import { readText } from "../files.ts";
import { examineInstalls, type Install } from "../installs.ts";

function faultsOf({ blocks, cure, updateCommand, interrupted }: Install): Fault[] {
  const examine = (path: string, hash: string): Fault[] => {
    const block = findBlock(readText(path) ?? "");
    if (!block) return [problem(`The NBS block is missing from ${path}`, cure.remedy, cure.fix)];
    if (sha256(block.body) === hash) return [];
    const remedy = `Move your text out of the block, then run: ${updateCommand}`;
    return [warning(`The NBS block in ${path} has been changed, and an update would replace it.`, remedy)];
  };
  return interrupted ? [] : blocks.flatMap(({ path, sha256: hash }) => attempt(path, () => examine(path, hash)));
}

export function checkBlocks(_: Place, installPlace: Place): Promise<Examination> {
  const summarise = (installs: readonly Install[]): string =>
    count(installs.flatMap(({ blocks }) => blocks).length, "block");
  return examineInstalls(installPlace, summarise, faultsOf);
}
