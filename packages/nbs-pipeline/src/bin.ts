import { runTool } from "@nbs/core";
import { pipelineTool } from "./cli/tool.ts";

runTool(pipelineTool);
