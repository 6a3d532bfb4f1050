import { runTool } from "@nbs/core";
import { relayTool } from "./cli/tool.ts";

runTool(relayTool);
