import { runTool } from "@nbs/core";
import { workersTool } from "./cli/tool.ts";

runTool(workersTool);
