import type { CommandLine } from "../testkit/src/isolation.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import type { Ledger } from "./ledger.ts";
import { BUS, CHAT, fieldOfLines } from "./stores.ts";

/** Call it after the last write. It ends the follower, and checks all that it printed. */
export type CheckFollower = () => Promise<void>;

/** The ledger must hold a text already: once that is printed, the follower is known to be watching. */
async function follow(box: Sandbox, ledger: Ledger, command: CommandLine, field: string): Promise<CheckFollower> {
  const follower = box.start(command[0], command.slice(1));
  const printed = (): string[] => fieldOfLines(follower.stdout(), field);
  const hasEnded = (): boolean => follower.child.exitCode !== null || follower.child.signalCode !== null;
  const isCaughtUp = (): boolean => hasEnded() || ledger.owed(printed()).length === 0;
  await until(isCaughtUp, () => "the follower prints what was there before it");
  return async (): Promise<void> => {
    // What never comes is counted as lost below.
    await until(isCaughtUp).catch(() => {});
    if (hasEnded() || follower.stderr() !== "") throw new Error(`The follower ended or warned: ${follower.stderr()}`);
    follower.child.kill();
    await follower.done;
    ledger.check("the follower", printed());
  };
}

export function followChat(box: Sandbox, ledger: Ledger): Promise<CheckFollower> {
  return follow(box, ledger, ["nbs-chat", "follow", CHAT, "--after-id=-1", "--json"], "text");
}

export function followBus(box: Sandbox, ledger: Ledger): Promise<CheckFollower> {
  return follow(box, ledger, ["nbs-bus", "follow", BUS, "--json"], "payload");
}
