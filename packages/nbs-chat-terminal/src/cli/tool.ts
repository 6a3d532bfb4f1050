import { type Invocation, ROOT_OPTION, type SingleCommandTool } from "@nbs/core";
import { connectLocally } from "./local.ts";
import { showTeam } from "./show.ts";

export const terminalTool: SingleCommandTool = {
  name: "nbs-chat-terminal",
  exitCodes: "0=done 1=failed 2=no-such-chat 4=bad-arguments-or-no-terminal",
  command: {
    summary: "Sit with the team: the chat, each agent's state and screen, and approvals.",
    details:
      "The defaults are the project's chat, and NBS_HANDLE or your login name. Type /help for the keys and commands.",
    arguments: [
      { name: "file", optional: true },
      { name: "handle", optional: true },
    ],
    options: {
      root: ROOT_OPTION,
      server: { value: "URL", help: "Sit with the team of an nbs-serve. The file is then a chat's name" },
    },
    example: "nbs-chat-terminal .nbs/chat/live.chat alex",
    async run(input: Invocation): Promise<void> {
      const url = input.option("server");
      await showTeam(
        url === undefined ? connectLocally(input) : (await import("./remote.ts")).connectRemotely(input, url),
      );
    },
  },
};
