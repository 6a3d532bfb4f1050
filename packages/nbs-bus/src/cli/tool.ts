import type { ToolDefinition } from "@nbs/core";
import { ackAllCommand, ackCommand, checkCommand, readCommand } from "./consume.ts";
import { followCommand, takeCommand, waitCommand } from "./pipes.ts";
import { publishCommand, publishUsage } from "./publish.ts";
import { pruneCommand, statusCommand } from "./upkeep.ts";

export const busTool: ToolDefinition = {
  name: "nbs-bus",
  headline: "Usage: nbs-bus <command> [args...]",
  summary: "An event queue kept in a folder, by convention .nbs/events. One file is one event.",
  exitCodes:
    "0 done, 1 failed, 2 directory not found, 3 event not found, 4 bad arguments, 5 dropped as a duplicate, 6 timed out",
  repeatedOption: "first",
  wording: {
    missingArguments: (command: string, required: string, usage: string, given: readonly string[]): string =>
      command === "publish"
        ? publishUsage(["dir", "source", "type", "priority"])
        : `Usage: ${usage}\nMissing argument: ${command} requires ${required.split(" ").slice(given.length).join(" ")}`,
  },
  commands: {
    publish: publishCommand,
    check: checkCommand,
    read: readCommand,
    ack: ackCommand,
    "ack-all": ackAllCommand,
    wait: waitCommand,
    follow: followCommand,
    take: takeCommand,
    prune: pruneCommand,
    status: statusCommand,
  },
};
