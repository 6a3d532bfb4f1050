import { nearest, UsageError } from "@nbs/core";
import { claude } from "./claude.ts";
import type { Runtime } from "./runtime.ts";
import { shell } from "./shell.ts";

const RUNTIMES: readonly Runtime[] = [claude, shell];

export const RUNTIME_NAMES: readonly string[] = RUNTIMES.map((runtime) => runtime.name);

export function findRuntime(name: string = claude.name): Runtime {
  const runtime = RUNTIMES.find((known) => known.name === name);
  if (runtime) return runtime;
  const match = nearest(name, RUNTIME_NAMES);
  throw new UsageError(
    `unknown runtime '${name}'. ${match ? `Did you mean '${match}'? ` : ""}Use one of: ${RUNTIME_NAMES.join(", ")}.`,
  );
}
