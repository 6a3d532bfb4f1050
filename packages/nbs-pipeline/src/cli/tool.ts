import type { MultiCommandTool } from "@nbs/core";
import { lintCommand } from "./lint.ts";

export const pipelineTool: MultiCommandTool = {
  name: "nbs-pipeline",
  summary: "Take a request to tested code, through stages with gates.",
  exitCodes: "0=done 1=failed 2=not-found 4=bad-arguments",
  commands: { lint: lintCommand },
};
