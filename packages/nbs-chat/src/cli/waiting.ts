import { type CommandDefinition, EXIT, JSON_OPTION, parseTimeout } from "@nbs/core";
import { followChat } from "../follow.ts";
import type { ChatMessage } from "../format/lines.ts";
import { pollChat } from "../poll.ts";
import { waitForUnread } from "../wait.ts";
import { afterIdOption, chatPath, FILE, readerHandle } from "./arguments.ts";
import { showMessages } from "./show.ts";

const DEFAULT_POLL_MS = 10_000;

export const follow: CommandDefinition = {
  summary: "Print each new message as it is sent, until stopped",
  arguments: [FILE],
  options: {
    "after-id": { value: "ID", help: "First print all after this id, archives included; -1 for everything" },
    json: JSON_OPTION,
  },
  details: "No cursor moves. If the chat is replaced, it says so and goes on from the start of the new one.",
  example: "nbs-chat follow live.chat --after-id=-1 --json",
  async run(call): Promise<void> {
    for await (const { messages } of followChat(chatPath(call), { afterId: afterIdOption(call) })) {
      showMessages(messages, call.flag("json"));
    }
  },
};

export const wait: CommandDefinition = {
  summary: "Print a handle's unread messages, as soon as there are any",
  arguments: [FILE, { name: "handle" }],
  options: { timeout: { value: "S", help: "Exit 3 after this many seconds (default: never)" }, json: JSON_OPTION },
  details: "Its cursor moves once they are printed. Its own messages do not count.",
  example: "nbs-chat wait live.chat tester --timeout=600",
  async run(call): Promise<number> {
    const timeoutMs = parseTimeout(call.option("timeout"));
    const show = (messages: ChatMessage[]): void => showMessages(messages, call.flag("json"));
    const handle = readerHandle(call.arg("handle"));
    return (await waitForUnread(chatPath(call), handle, show, { timeoutMs })) ? EXIT.done : EXIT.timedOut;
  },
};

export const poll: CommandDefinition = {
  summary: "Wait for a new message from someone else",
  arguments: [FILE, { name: "handle" }],
  options: { timeout: { value: "S", help: "Give up after this many seconds (default: 10)" }, json: JSON_OPTION },
  details: "Prints the newest such message. It neither reads nor moves a cursor.",
  example: "nbs-chat poll live.chat tester --timeout=60",
  async run(call): Promise<number> {
    const timeoutMs = parseTimeout(call.option("timeout")) ?? DEFAULT_POLL_MS;
    const message = await pollChat(chatPath(call), readerHandle(call.arg("handle")), timeoutMs);
    if (!message) return EXIT.timedOut;
    showMessages([message], call.flag("json"));
    return EXIT.done;
  },
};
