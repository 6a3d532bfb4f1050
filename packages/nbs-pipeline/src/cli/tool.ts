import type { MultiCommandTool } from "@nbs/core";
import { lintCommand } from "./lint.ts";
import { runCommand } from "./run.ts";
import { abortCommand, listCommand, mergeCommand, statusCommand } from "./stories.ts";

export const pipelineTool: MultiCommandTool = {
  name: "nbs-pipeline",
  summary: "Take a request to tested code, through stages with gates.",
  exitCodes: "0=done 1=failed-or-blocked 2=not-found 4=bad-arguments",
  commands: {
    run: runCommand,
    status: statusCommand,
    list: listCommand,
    abort: abortCommand,
    merge: mergeCommand,
    lint: lintCommand,
  },
};
