import type { MultiCommandTool } from "@nbs/core";
import { digestCommand } from "./digest.ts";
import { pauseCommand, restartCommand, resumeCommand, startCommand, stopCommand, watchCommand } from "./lifecycle.ts";
import { statusCommand } from "./status.ts";

export const teamTool: MultiCommandTool = {
  name: "nbs-team",
  summary: "Start a whole team of agents, keep it running, and see what it has done.",
  exitCodes: "0=done 1=failed-or-needs-a-human 2=not-found 4=bad-arguments",
  commands: {
    start: startCommand,
    status: statusCommand,
    stop: stopCommand,
    restart: restartCommand,
    pause: pauseCommand,
    resume: resumeCommand,
    watch: watchCommand,
    digest: digestCommand,
  },
};
