import { runTool } from "@nbs/core";
import { claudeTool } from "../cli/claude.ts";

runTool(claudeTool);
