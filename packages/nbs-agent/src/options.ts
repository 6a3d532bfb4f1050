import type { OptionDefinition } from "@nbs/core";
import { RUNTIME_NAMES } from "./runtimes/registry.ts";

export const RUNTIME_OPTIONS: Readonly<Record<"runtime" | "model", OptionDefinition>> = {
  runtime: {
    value: "NAME",
    help: `The agent CLI: ${RUNTIME_NAMES.join(", ")}, or your own (default: the runtime setting, claude)`,
  },
  model: { value: "MODEL", help: "The model (default: the role's, else the model setting, else the agent CLI's own)" },
};
