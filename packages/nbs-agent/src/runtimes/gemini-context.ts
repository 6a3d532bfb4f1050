// Gemini CLI adds the context files of its home to its system prompt. NBS's text is one more of them.
import { statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { readTextFile } from "@nbs/core";
import { readSettings, SETTINGS, section, USUAL_CONTEXT } from "./gemini-settings.ts";
import type { LaunchRequest } from "./runtime.ts";

const OWN_CONTEXT = "NBS-AGENT.md";
const CODE = /(`+)[\s\S]*?\1/g;
const IMPORT = /(?<!\S)@([./a-z]\S*)/gi;

/** The texts of a context file and of what it imports from the folder, by path. */
function withImports(path: string, folder: string, found: Map<string, string> = new Map()): Map<string, string> {
  if (found.has(path) || !path.startsWith(folder + sep) || !isFile(path)) return found;
  const text = readTextFile(path);
  found.set(path, text);
  for (const [, name = ""] of text.replace(CODE, "").matchAll(IMPORT)) {
    withImports(resolve(dirname(path), name), folder, found);
  }
  return found;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // Any word may follow an @.
    return false;
  }
}

/** Outside code, `@word` is an import and is replaced. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text}\n${fence}\n`;
}

export function contextFile({ systemPrompt, cwd }: LaunchRequest, userFolder: string): { name: string; text: string } {
  // A project's list of names replaces the home's, and then only the usual name is sure to be read.
  const takesUsualName = section(readSettings(join(cwd, ".gemini", SETTINGS)), "context").fileName !== undefined;
  // It refuses imports that lead out of the home through a link, so they are brought along.
  const theirs = [...withImports(join(userFolder, USUAL_CONTEXT), userFolder).values()].slice(takesUsualName ? 0 : 1);
  return {
    name: takesUsualName ? USUAL_CONTEXT : OWN_CONTEXT,
    text: `Follow these instructions:\n\n${fenced([...theirs, systemPrompt].join("\n\n"))}`,
  };
}
