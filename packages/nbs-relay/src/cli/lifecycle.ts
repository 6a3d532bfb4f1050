import { type CommandDefinition, findRoot, type Invocation, print, ROOT_OPTION, warn, withProgress } from "@nbs/core";
import { stopRelay } from "nbs-agent";
import { ACCESS_VARIABLES } from "../connection/access.ts";
import { RELAY_OPTIONS, relayOptions, SECRETS_HELP } from "./options.ts";

/** Other users can read a command line, and the workers that the relay starts would inherit its variables. */
function hideSecrets(input: Invocation, purpose: string): void {
  if (input.option("server")?.includes("@")) process.title = `nbs-relay ${purpose}`;
  for (const name of ACCESS_VARIABLES) delete process.env[name];
}

export const runCommand: CommandDefinition = {
  summary: "Join this project to a team, and keep them in step until ended",
  options: RELAY_OPTIONS,
  details: SECRETS_HELP,
  example: "nbs-relay run --server=nats://hub:4222 --team=shop --node=laptop",
  async run(input: Invocation): Promise<void> {
    const options = relayOptions(input);
    hideSecrets(input, "run");
    const stop = new AbortController();
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop.abort());
    await (await import("../relay.ts")).runRelay(options, stop.signal);
  },
};

export const startCommand: CommandDefinition = {
  summary: "Run the relay in a session of its own, and print the session's handle",
  options: RELAY_OPTIONS,
  details: SECRETS_HELP,
  example: "nbs-relay start --server=tls://hub:4222 --creds=~/shop.creds --team=shop --node=laptop",
  async run(input: Invocation): Promise<void> {
    const options = relayOptions(input);
    hideSecrets(input, "start");
    const { startRelay } = await import("../start.ts");
    const { relay, session } = await withProgress("Catching up with the team", () => startRelay(options));
    print(session.handle);
    for (const problem of relay.problems) warn(`${problem} The relay goes on trying.`);
    if (relay.problems.length === 0 && relay.state !== "connected") {
      warn("the relay is still catching up with the team. To see when it has, run: nbs-relay status");
    }
  },
};

export const stopCommand: CommandDefinition = {
  summary: "End this project's relay; its workers go on",
  options: { root: ROOT_OPTION },
  example: "nbs-relay stop",
  async run(input: Invocation): Promise<void> {
    const wasRunning = await stopRelay(findRoot(input.option("root")));
    print(wasRunning ? "stopped" : "not running");
  },
};
