import { runTool } from "@nbs/core";
import { configTool } from "./cli/tool.ts";

runTool(configTool);
