import { runTool } from "@nbs/core";
import { chatTool } from "./cli/tool.ts";

runTool(chatTool);
