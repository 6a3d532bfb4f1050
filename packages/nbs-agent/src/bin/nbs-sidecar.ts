#!/usr/bin/env node
import { runTool } from "@nbs/core";
import { sidecarTool } from "../cli/sidecar.ts";

runTool(sidecarTool);
