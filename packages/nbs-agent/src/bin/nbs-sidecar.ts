import { runTool } from "@nbs/core";
import { sidecarTool } from "../cli/sidecar.ts";

runTool(sidecarTool);
