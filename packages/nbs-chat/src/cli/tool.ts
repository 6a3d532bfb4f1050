import type { MultiCommandTool } from "@nbs/core";
import { exportCommand, search } from "./finding.ts";
import { count, participants, read } from "./reading.ts";
import { follow, poll, wait } from "./waiting.ts";
import { create, cursorSet, error, remove, send, warn } from "./writing.ts";

export const chatTool: MultiCommandTool = {
  name: "nbs-chat",
  summary: "A chat in one text file, which many processes can write at once.",
  commands: {
    create,
    send,
    read,
    wait,
    follow,
    poll,
    search,
    export: exportCommand,
    participants,
    count,
    delete: remove,
    "cursor-set": cursorSet,
    warn,
    error,
  },
  exitCodes: "0 done, 1 failed, 2 chat not found (1 for send, warn and error), 3 timed out, 4 bad arguments",
  wording: {
    unknownCommand: (word: string): string => `Error: Unknown command: ${word}`,
    unknownOption: (word: string): string => `Error: Unknown option: ${word}`,
    missingArguments(_command: string, required: string, usage: string, given: readonly string[]): string {
      const names = required.split(" ");
      // Words with a space between them, in the place of a handle, are the message.
      const isHandleLeftOut = names[1] === "<handle>" && /\s/.test(given[1] ?? "");
      return `Usage: ${usage}\nMissing: ${isHandleLeftOut ? "<handle>" : names.slice(given.length).join(" ")}`;
    },
  },
};
