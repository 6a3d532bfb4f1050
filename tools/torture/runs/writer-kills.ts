// SIGKILL at a random call of a writer that has begun to write, with a second writer beside it and a live
// follower. A kill counts only if strace's log shows the process dying at a call on the project's files.
import { cpSync } from "node:fs";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { followBus, followChat } from "../follower.ts";
import { awkwardText, Ledger } from "../ledger.ts";
import type { Random } from "../random.ts";
import { ARCHIVE_AT, archives, BUS, makeChat, publish, readBus, readChat, send } from "../stores.ts";
import { type Call, killAtRandom, rehearse, whileWriting } from "../strace.ts";
import { type FaultRun, inOneSandbox, range, runLine, type Trial } from "../trial.ts";

/** Has two writers go on until `kills` of their writes have been killed. `write` says whether one was. */
async function untilKilled(
  trial: Trial,
  kills: number,
  write: (writer: string, text: string, random: Random) => Promise<boolean>,
): Promise<void> {
  const writers = range(2).map(async (writer): Promise<void> => {
    const random = trial.random.fork();
    for (let index = 0, left = Math.floor((kills + writer) / 2); left > 0; index++) {
      if (index > 20 * kills) throw new Error("The kills do not hit.");
      if (!(await write(`writer${writer}`, awkwardText(`writer${writer} ${index}`, random), random))) continue;
      trial.count("kills");
      left--;
    }
  });
  await Promise.all(writers);
}

const beginsArchive = ({ changesDisk, name, paths }: Call): boolean =>
  changesDisk && name.startsWith("open") && paths.some((path) => path.endsWith(".index.next"));

/** Each round has a new chat that is due for archiving. Its kills are aimed there until an archive stands. */
async function killSenders(trial: Trial, original: Sandbox): Promise<void> {
  const earlier = await makeChat(original, ARCHIVE_AT);
  const withCopy = <T>(work: (box: Sandbox) => Promise<T>): Promise<T> =>
    trial.inSandbox((box) => {
      cpSync(original.dir, box.dir, { recursive: true });
      return work(box);
    });
  const [archiving, plain] = await withCopy(async (box): Promise<[Call[], Call[]]> => {
    const calls = await rehearse(box, send(box, "writer", "one"));
    return [calls.slice(calls.findIndex(beginsArchive)), whileWriting(await rehearse(box, send(box, "writer", "two")))];
  });
  const killsPerRound = trial.scale(5, 10);
  for (const round of range(trial.scale(2, 100))) {
    await withCopy(async (box) => {
      const ledger = new Ledger(trial, `round ${round}`);
      ledger.given(earlier);
      const checkFollower = await followChat(box, ledger);
      const write = async (writer: string, text: string, random: Random, key: string[]): Promise<boolean> => {
        const command = send(box, writer, text, ...key);
        const result = await killAtRandom(box, command, archives(box).length > 0 ? plain : archiving, random);
        if (result.signal) ledger.wrote(text, result);
        else ledger.wroteUnhindered(text, result);
        if (result.killed && result.calls.some(beginsArchive)) trial.note("kills in a send that archives");
        if (result.signal && key.length > 0) {
          ledger.wroteUnhindered(text, await runLine(box, command));
          trial.note("retries with a key");
        }
        return result.killed;
      };
      // The first is alone and has no key, so that its calls are those of the rehearsal.
      if (await write("writer", "first", trial.random, [])) trial.count("kills");
      await untilKilled(trial, (round + 1) * killsPerRound - (trial.counts.get("kills") ?? 0), (writer, text, random) =>
        write(writer, text, random, random.below(3) === 0 ? [`--key=${text.split(" ", 2).join("-")}`] : []),
      );
      ledger.wroteUnhindered("last", await runLine(box, send(box, "writer", "last")));
      await checkFollower();
      ledger.close("a newcomer", await readChat(box));
      trial.require(archives(box).length === 1, `round ${round}: ${archives(box).length} archives`);
      for (const name of box.list(".nbs/chat")) trial.require(!name.startsWith("."), `${name} is left`, "leaks");
    });
  }
  trial.require(trial.notes.has("kills in a send that archives"), "no kill fell into archiving");
}

async function killPublishers(trial: Trial, box: Sandbox): Promise<void> {
  const ledger = new Ledger(trial, "bus");
  box.mkdir(`${BUS}/processed`);
  const calls = whileWriting(await rehearse(box, publish(box, "founder", "earlier")));
  ledger.given(["earlier"]);
  const checkFollower = await followBus(box, ledger);
  await untilKilled(trial, trial.scale(8, 1000), async (writer, text, random) => {
    const result = await killAtRandom(box, publish(box, writer, text), calls, random);
    if (result.signal) ledger.wrote(text, result);
    else ledger.wroteUnhindered(text, result);
    const next = `after ${text}`;
    if (random.below(2) === 0) ledger.wroteUnhindered(next, await runLine(box, publish(box, writer, next)));
    return result.killed;
  });
  ledger.wroteUnhindered("last", await runLine(box, publish(box, "writer", "last")));
  await checkFollower();
  ledger.close("the folder", await readBus(box));
}

export const WRITER_KILL_RUNS: readonly FaultRun[] = [
  { name: "kill-send", mustCount: ["kills", "read"], run: inOneSandbox(killSenders) },
  { name: "kill-publish", mustCount: ["kills", "read"], run: inOneSandbox(killPublishers) },
];
