import { type CommandDefinition, findRoot, type Invocation, print, ROOT_OPTION } from "@nbs/core";
import { readRelayRecord } from "nbs-agent";
import { ACCESS_OPTIONS, type Access, parseAccess } from "../connection/access.ts";
import { SECRETS_HELP } from "./options.ts";

export const forgetCommand: CommandDefinition = {
  summary: "Drop a node that is gone for good from every node's list; its messages stay",
  arguments: [{ name: "node" }],
  options: {
    server: { value: "URL", help: "The NATS server (default: NATS_URL, else the running relay's)" },
    root: ROOT_OPTION,
    ...ACCESS_OPTIONS,
  },
  details: SECRETS_HELP,
  example: "nbs-relay forget old-laptop",
  async run(input: Invocation): Promise<void> {
    const [root, node] = [findRoot(input.option("root")), input.arg("node")];
    const env = { ...process.env, NATS_URL: process.env.NATS_URL || readRelayRecord(root)?.server };
    const access = (): Access => ({
      ...parseAccess((flag) => input.option(flag), env),
      tlsFirst: input.flag("tlsfirst"),
    });
    await (await import("../presence/forget.ts")).forgetNode(root, node, access);
    print(`${node} forgotten`);
  },
};
