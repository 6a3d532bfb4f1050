import { runTool } from "@nbs/core";
import { teamTool } from "./cli/tool.ts";

runTool(teamTool);
