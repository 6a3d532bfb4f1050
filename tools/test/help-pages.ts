import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installRoot } from "@nbs/core";

export const TOOLS = Object.keys(JSON.parse(readFileSync(join(installRoot(), "package.json"), "utf8")).bin);

/** The first column of a table in a help page. */
export function helpRows(page, title) {
  const table = page.split("\n\n").find((paragraph) => paragraph.startsWith(`${title}:\n`)) ?? "";
  return Array.from(table.matchAll(/^ {2}(?:-\w, )?([\w-]+)/gm), ([, word]) => word);
}

export const commandsOf = (page) => helpRows(page, "Commands").filter((word) => word !== "help" && word[0] !== "-");
