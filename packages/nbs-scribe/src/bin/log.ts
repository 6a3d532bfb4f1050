import { runTool } from "@nbs/core";
import { logTool } from "../cli/log.ts";

runTool(logTool);
