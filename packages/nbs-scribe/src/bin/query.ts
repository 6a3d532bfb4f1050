import { runTool } from "@nbs/core";
import { queryTool } from "../cli/query.ts";

runTool(queryTool);
