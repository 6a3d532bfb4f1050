import { findProgram, NbsError, type OptionDefinition, UsageError } from "@nbs/core";
import { findRuntime, RUNTIME_NAMES } from "./runtimes/registry.ts";
import type { Runtime } from "./runtimes/runtime.ts";

export interface RuntimeChoice {
  runtime?: string;
  model?: string;
}

export const RUNTIME_OPTIONS: Readonly<Record<"runtime" | "model", OptionDefinition>> = {
  runtime: { value: "NAME", help: `The agent CLI: ${RUNTIME_NAMES.join(", ")} (default: claude)` },
  model: { value: "MODEL", help: "The model (default: the agent CLI's own)" },
};

/** Checks a choice of runtime and model, and finds the program. Call it before making anything. */
export function chooseRuntime({ runtime: name, model }: RuntimeChoice): { runtime: Runtime; program: string } {
  const runtime = findRuntime(name);
  if (model !== undefined && !/^[\w.:][\w.:/@[\]-]{0,255}$/.test(model)) {
    throw new UsageError(`model name contains unsafe characters: '${model}'. Give a name such as sonnet or opus[1m].`);
  }
  const program = findProgram(runtime.program);
  if (program) return { runtime, program };
  throw new NbsError(`Required tool not found: ${runtime.program}. Put it on your PATH (${runtime.installHint}).`);
}
