import { runTool } from "@nbs/core";
import { serveTool } from "./cli/tool.ts";

runTool(serveTool);
