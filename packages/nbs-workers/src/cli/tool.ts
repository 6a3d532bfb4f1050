import type { MultiCommandTool } from "@nbs/core";
import {
  dismissCommand,
  finishCommand,
  settleCommand,
  spawnCommand,
  turnEndedCommand,
  waitCommand,
} from "./lifecycle-commands.ts";
import { listCommand, resultsCommand, statusCommand } from "./report-commands.ts";
import { searchCommand } from "./search-command.ts";
import { continueCommand, sessionCommand } from "./session-commands.ts";
import { diffCommand, mergeCommand } from "./worktree-commands.ts";

export const workersTool: MultiCommandTool = {
  name: "nbs-workers",
  headline: "nbs-workers: Worker lifecycle management for NBS teams",
  summary: "Usage: nbs-workers <command> [options]",
  exitCodes: "0=success 1=error-or-no-match 2=not-found 3=timeout 4=bad-arguments",
  withoutArguments: "help",
  wording: {
    unknownCommand: (word: string): string => `Unknown command: ${word}`,
    unknownOption: (word: string): string => `Error: unknown argument: ${word}`,
  },
  commands: {
    spawn: spawnCommand,
    wait: waitCommand,
    results: resultsCommand,
    status: statusCommand,
    search: searchCommand,
    list: listCommand,
    finish: finishCommand,
    diff: diffCommand,
    merge: mergeCommand,
    dismiss: dismissCommand,
    continue: continueCommand,
    session: sessionCommand,
    settle: settleCommand,
    "turn-ended": turnEndedCommand,
  },
};
