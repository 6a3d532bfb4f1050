// SIGKILL of a reader and of a taker. What a killed one was shown may come again, and is counted as a
// repeat. What one that exited 0 was shown may not, and nothing may go unshown.
import type { CommandLine } from "../../testkit/src/isolation.ts";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { until } from "../../testkit/src/until.ts";
import { awkwardText, Deliveries, Ledger } from "../ledger.ts";
import { ARCHIVE_AT, BUS, CHAT, eventNames, fieldOfLines, makeChat, publish, readBus, send } from "../stores.ts";
import { killAtRandom, rehearse } from "../strace.ts";
import { type FaultRun, inOneSandbox, runLine, type Trial } from "../trial.ts";

/** Plays rounds until enough of them have ended in a kill. */
async function killRounds(trial: Trial, play: (round: number) => Promise<boolean>): Promise<void> {
  const kills = trial.scale(6, 200);
  for (let round = 0; (trial.counts.get("kills") ?? 0) < kills; round++) {
    if (round > 20 * kills) throw new Error("The kills do not hit.");
    if (await play(round)) trial.count("kills");
  }
}

async function killReaders(trial: Trial, box: Sandbox): Promise<void> {
  const ledger = new Ledger(trial, "chat");
  const shown = new Deliveries(trial);
  const read: CommandLine = ["nbs-chat", "read", box.path(CHAT), "--unread=reader", "--json"];
  const readToTheEnd = async (): Promise<void> => {
    const { code, stdout, stderr } = await runLine(box, read);
    trial.require(code === 0 && stderr === "", `the next reader exited ${code}: ${stderr}`);
    shown.add(fieldOfLines(stdout, "text"), "finished");
  };
  await makeChat(box, ARCHIVE_AT - trial.scale(4, 100));
  await runLine(box, read);
  await runLine(box, send(box, "writer", "for the rehearsal"));
  const calls = await rehearse(box, read);
  // From just before it prints, through the move of its cursor.
  const aims = calls.slice(calls.findIndex(({ prints }) => prints) - 1);
  await killRounds(trial, async (round) => {
    const text = awkwardText(`message ${round}`, trial.random);
    ledger.wroteUnhindered(text, await runLine(box, send(box, "writer", text)));
    const result = await killAtRandom(box, read, aims, trial.random);
    trial.require(result.signal !== null || result.code === 0, `a reader failed: ${result.stderr}`);
    shown.add(fieldOfLines(result.stdout, "text"), result.signal ? "killed" : "finished");
    if (trial.random.below(3) === 0) await readToTheEnd();
    return result.killed;
  });
  await readToTheEnd();
  ledger.close("the reader", shown.texts);
}

async function killTakers(trial: Trial, box: Sandbox): Promise<void> {
  const ledger = new Ledger(trial, "bus");
  const handled = new Deliveries(trial);
  const take = (...command: string[]): CommandLine => ["nbs-bus", "take", box.path(BUS), "--", ...command];
  const payloadIn = (stdout: string): string[] => (stdout === "" ? [] : [stdout.replace(/\n$/, "")]);
  box.mkdir(BUS);
  await runLine(box, publish(box, "founder", "earlier"));
  const calls = await rehearse(box, take("cat"));
  ledger.given(["earlier"]);
  handled.add(["earlier"], "finished");

  const killAtCall = async (): Promise<boolean> => {
    const result = await killAtRandom(box, take("cat"), calls, trial.random);
    handled.add(payloadIn(result.stdout), result.signal ? "killed" : "finished");
    return result.killed;
  };
  const killWhileHolding = async (): Promise<boolean> => {
    const [program, ...args] = take("sh", "-c", "cat; echo holding >&2; exec sleep 600 >&- 2>&-");
    const taker = box.start(program, args, { input: "" });
    await until(() => taker.stderr() !== "");
    const rival = await runLine(box, take("cat"));
    trial.require(rival.code === 3, `a second taker exited ${rival.code} while the event was held`, "doubled");
    taker.child.kill("SIGKILL");
    const { signal, stdout } = await taker.done;
    handled.add(payloadIn(stdout), "killed");
    trial.require(eventNames(box).length === 1, "an event was acknowledged, though its command never ended", "lost");
    trial.note("kills while its command ran");
    return signal === "SIGKILL";
  };
  await killRounds(trial, async (round) => {
    const text = awkwardText(`event ${round}`, trial.random);
    ledger.wroteUnhindered(text, await runLine(box, publish(box, "writer", text)));
    const killed = await (round % 4 === 0 ? killWhileHolding() : killAtCall());
    // Two at once, and no second try: the event must be free now, and go to only one.
    for (const { code, stdout, stderr } of await Promise.all([runLine(box, take("cat")), runLine(box, take("cat"))])) {
      trial.require(code === 0 || code === 3, `the next taker exited ${code}: ${stderr}`);
      handled.add(payloadIn(stdout), "finished");
    }
    trial.require(eventNames(box).length === 0, `round ${round}: the killed taker's event is not free`);
    return killed;
  });
  ledger.close("the takers", handled.texts);
  ledger.check("the folder", await readBus(box));
}

export const READER_KILL_RUNS: readonly FaultRun[] = [
  { name: "kill-read", mustCount: ["kills", "read"], run: inOneSandbox(killReaders) },
  { name: "kill-take", mustCount: ["kills", "read"], run: inOneSandbox(killTakers) },
];
