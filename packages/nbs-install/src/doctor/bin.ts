import { runTool } from "@nbs/core";
import { doctorTool } from "./tool.ts";

runTool(doctorTool);
