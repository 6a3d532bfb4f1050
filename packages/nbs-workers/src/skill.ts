import { resolve } from "node:path";
import { expandHome, nbsHome, readTextFile, UsageError, unlessMissing } from "@nbs/core";

/** The text of a skill file: at the path as given, else under the user's NBS folder. */
export function readSkill(file: string): string {
  for (const path of file === "" ? [] : [expandHome(file), resolve(nbsHome(), file)]) {
    const text = unlessMissing(() => readTextFile(path));
    if (text !== undefined) return text;
  }
  throw new UsageError(`skill file not found: ${file}. Give its path from here or from ${nbsHome()}.`);
}
