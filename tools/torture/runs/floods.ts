// Many writers at once, with a live follower, while the chat is archived or the events are acknowledged.
import type { CommandLine } from "../../testkit/src/isolation.ts";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { followBus, followChat } from "../follower.ts";
import { awkwardText, Ledger } from "../ledger.ts";
import { ARCHIVE_AT, archives, BUS, eventNames, makeChat, publish, readBus, readChat, send } from "../stores.ts";
import { type FaultRun, inOneSandbox, range, runLine, type Trial } from "../trial.ts";

type Write = (box: Sandbox, writer: string, text: string) => CommandLine;

async function flood(trial: Trial, box: Sandbox, ledger: Ledger, write: Write): Promise<void> {
  const writers = range(trial.scale(4, 16)).map(async (writer): Promise<void> => {
    const random = trial.random.fork();
    for (const index of range(trial.scale(5, 500))) {
      const text = awkwardText(`writer${writer} ${index}`, random);
      ledger.wroteUnhindered(text, await runLine(box, write(box, `writer${writer}`, text)));
    }
  });
  await Promise.all(writers);
}

async function floodChat(trial: Trial, box: Sandbox): Promise<void> {
  const ledger = new Ledger(trial, "chat");
  ledger.given(await makeChat(box, ARCHIVE_AT - 10));
  const checkFollower = await followChat(box, ledger);
  await flood(trial, box, ledger, send);
  await checkFollower();
  ledger.close("a newcomer", await readChat(box));
  trial.note("archives", archives(box).length);
  trial.require(archives(box).length > 0, "the chat was never archived");
}

async function floodBus(trial: Trial, box: Sandbox): Promise<void> {
  const ledger = new Ledger(trial, "bus");
  box.mkdir(BUS);
  await runLine(box, publish(box, "founder", "earlier"));
  ledger.given(["earlier"]);
  const checkFollower = await followBus(box, ledger);
  let isOver = false;
  const acknowledge = async (): Promise<void> => {
    while (!isOver) await box.ok("nbs-bus", ["ack-all", BUS]);
  };
  const writing = flood(trial, box, ledger, publish).finally(() => {
    isOver = true;
  });
  await Promise.all([writing, acknowledge()]);
  await checkFollower();
  ledger.close("the folder", await readBus(box));
  trial.note("acknowledged meanwhile", eventNames(box, "processed").length);
}

export const FLOOD_RUNS: readonly FaultRun[] = [
  { name: "flood-chat", mustCount: ["read"], run: inOneSandbox(floodChat) },
  { name: "flood-bus", mustCount: ["read"], run: inOneSandbox(floodBus) },
];
