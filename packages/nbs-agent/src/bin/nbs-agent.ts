import { runTool } from "@nbs/core";
import { agentTool } from "../cli/agent.ts";

runTool(agentTool);
