import { runTool } from "@nbs/core";
import { installTool } from "./cli/tool.ts";

runTool(installTool);
