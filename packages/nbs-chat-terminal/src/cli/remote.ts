// From the command line to a chat on a server.
import { homeFolder, type Invocation, isTerminal, shellCommand, UsageError, warn } from "@nbs/core";
import { LEAD_HANDLE } from "nbs-agent";
import { DirectConnectError, mayPass, plainTextWarning, serverAddress } from "nbs-serve";
import { Access } from "../remote/access.ts";
import { RemoteChat } from "../remote/chat.ts";
import { remoteSource } from "../remote/source.ts";
import type { Connection } from "./connection.ts";
import { humanHandle } from "./handle.ts";

/** A server that is slower than this is waited for on the screen. */
const FIRST_ANSWER_MS = 3000;

export function connectRemotely(input: Invocation, url: string): Connection {
  if (input.option("root") !== undefined) throw new UsageError("--root does not go with --server. Leave one out.");
  const access = new Access(serverAddress(url));
  const { serverUrl } = access;
  const chat = new RemoteChat(access, input.optionalArg("file")?.replace(/\.chat$/, ""));
  const handleAmong = (agents: readonly string[]): string =>
    humanHandle(input, (handle) => agents.includes(handle), [`--server=${serverUrl}`, chat.name ?? "CHAT"]);

  async function check(): Promise<void> {
    const warning = plainTextWarning(serverUrl);
    if (warning) warn(warning);
    const timeoutMs = isTerminal(1) ? FIRST_ANSWER_MS : undefined;
    try {
      const param = await chat.findName(timeoutMs);
      const [{ members, nodes = [] }] = await Promise.all([
        access.ask("GET /team", { timeoutMs }),
        access.ask("GET /chats/:name/messages", { param, query: { limit: "1" }, timeoutMs }),
      ]);
      handleAmong([...members, ...nodes.flatMap((node) => node.members)].map(({ handle }) => handle));
    } catch (error) {
      const isForScreen = error instanceof DirectConnectError && error.kind !== "bad-reply" && mayPass(error);
      if (!isForScreen && !access.isNeeded) throw error;
    }
  }

  return {
    source: remoteSource(access, chat, handleAmong([LEAD_HANDLE])),
    check,
    settingsRoot: homeFolder(),
    withoutTerminal: `To list the agents, run: ${shellCommand(["nbs-connect", serverUrl, "--list"])}`,
  };
}
