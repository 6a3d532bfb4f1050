#!/usr/bin/env node
import { runTool } from "@nbs/core";
import { initTool } from "./cli/tool.ts";

runTool(initTool);
