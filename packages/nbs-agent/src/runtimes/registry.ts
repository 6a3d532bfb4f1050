import { nearest, UsageError } from "@nbs/core";
import { claude } from "./claude.ts";
import { codex } from "./codex.ts";
import { customRuntime } from "./custom.ts";
import { gemini } from "./gemini.ts";
import { opencode } from "./opencode.ts";
import type { Runtime } from "./runtime.ts";
import { shell } from "./shell.ts";

const RUNTIMES: readonly Runtime[] = [claude, codex, gemini, opencode, shell];

export const RUNTIME_NAMES: readonly string[] = RUNTIMES.map((runtime) => runtime.name);

/** For a name that was checked at a launch. */
export function runtimeOf(name: string): Runtime {
  return RUNTIMES.find((known) => known.name === name) ?? customRuntime(name);
}

/** `own` names the runtimes that the user's settings add. */
export function findRuntime(name: string, own: readonly string[]): Runtime {
  const names = [...new Set([...RUNTIME_NAMES, ...own])];
  if (names.includes(name)) return runtimeOf(name);
  const match = nearest(name, names);
  throw new UsageError(
    `unknown runtime '${name}'. ${match ? `Did you mean '${match}'? ` : ""}Use one of: ${names.join(", ")}.`,
  );
}
