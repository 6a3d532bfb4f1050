import type { MultiCommandTool } from "@nbs/core";
import { forgetCommand } from "./forget.ts";
import { runCommand, startCommand, stopCommand } from "./lifecycle.ts";
import { statusCommand } from "./status.ts";
import { submitCommand } from "./submit.ts";

export const relayTool: MultiCommandTool = {
  name: "nbs-relay",
  summary: "Join projects on several machines into one team, through a NATS server.",
  exitCodes: "0=done 1=failed 2=not-found 4=bad-arguments",
  commands: {
    start: startCommand,
    status: statusCommand,
    stop: stopCommand,
    run: runCommand,
    submit: submitCommand,
    forget: forgetCommand,
  },
};
