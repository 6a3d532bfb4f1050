import type { MultiCommandTool } from "@nbs/core";
export const relayTool: MultiCommandTool = { name: "nbs-relay", summary: "x", exitCodes: {}, commands: {} };
