import { runTool } from "@nbs/core";
import { initTool } from "./cli/tool.ts";

runTool(initTool);
