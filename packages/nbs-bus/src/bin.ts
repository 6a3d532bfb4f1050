import { runTool } from "@nbs/core";
import { busTool } from "./cli/tool.ts";

runTool(busTool);
