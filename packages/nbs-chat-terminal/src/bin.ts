import { runTool } from "@nbs/core";
import { terminalTool } from "./cli/tool.ts";

runTool(terminalTool);
