import {
  type CommandDefinition,
  findRoot,
  type Invocation,
  isTerminal,
  NbsError,
  print,
  ROOT_OPTION,
  withProgress,
} from "@nbs/core";
import { attachSession } from "nbs-ts";
import { checkHandle } from "../agent-id.ts";
import { settleEnd, stopAgent } from "../end.ts";
import { removeAgent } from "../forget.ts";
import { interruptAgent } from "../interrupt.ts";
import { requireLiveRun } from "../status.ts";
import { HANDLE_ARGUMENT, namedAgent } from "./common.ts";

export const stopCommand: CommandDefinition = {
  summary: "End an agent and all that it started; its messages wait for its next start",
  arguments: [HANDLE_ARGUMENT],
  options: { root: ROOT_OPTION },
  example: "nbs-agent stop reviewer",
  async run(input: Invocation): Promise<void> {
    const agent = namedAgent(input);
    print(`${agent.handle} ${(await stopAgent(agent)) ? "stopped" : "was not running"}`);
  },
};

export const removeCommand: CommandDefinition = {
  summary: "Forget an agent that is not running, so that nothing starts it again; its history stays",
  arguments: [HANDLE_ARGUMENT],
  options: { root: ROOT_OPTION },
  example: "nbs-agent remove reviewer",
  async run(input: Invocation): Promise<void> {
    const agent = namedAgent(input);
    await removeAgent(agent);
    print(`${agent.handle} removed`);
  },
};

export const attachCommand: CommandDefinition = {
  summary: "Join an agent's terminal; Ctrl-\\ detaches",
  arguments: [HANDLE_ARGUMENT],
  options: { "read-only": { help: "Only watch" }, root: ROOT_OPTION },
  example: "nbs-agent attach reviewer",
  run(input: Invocation): Promise<void> {
    const { session } = requireLiveRun(namedAgent(input));
    if (!isTerminal(0) || !isTerminal(1))
      throw new NbsError(`attach needs a terminal. To see the screen, run: nbs-ts screen ${session}`);
    return attachSession(session, { readOnly: input.flag("read-only") });
  },
};

export const interruptCommand: CommandDefinition = {
  summary: "End an agent's turn, as Escape does",
  arguments: [HANDLE_ARGUMENT],
  options: { root: ROOT_OPTION },
  example: "nbs-agent interrupt reviewer",
  async run(input: Invocation): Promise<void> {
    const agent = namedAgent(input);
    const outcome = await withProgress(`Interrupting ${agent.handle}`, () => interruptAgent(agent));
    print(`${agent.handle} ${outcome === "interrupted" ? outcome : "was idle"}`);
  },
};

export const endedCommand: CommandDefinition = {
  summary: "Record that an agent's session has ended",
  hidden: true,
  options: { handle: { value: "HANDLE", help: "The agent" }, root: ROOT_OPTION },
  example: "nbs-agent ended --handle=reviewer",
  run(input: Invocation): Promise<void> {
    const handle = input.option("handle") ?? "";
    checkHandle(handle);
    return settleEnd({ root: findRoot(input.option("root")), handle });
  },
};
