import { runTool } from "@nbs/core";
import { tool } from "./cli/tool.ts";

runTool(tool);
