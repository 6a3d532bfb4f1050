import type { MultiCommandTool } from "@nbs/core";
import { rolesCommand } from "./roles.ts";

export const agentTool: MultiCommandTool = {
  name: "nbs-agent",
  summary: "The agents of an NBS team, and their roles.",
  exitCodes: "0=done 1=failed 2=not-found 4=bad-arguments",
  commands: { roles: rolesCommand },
};
