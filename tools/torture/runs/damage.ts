// A damaged record in the middle of good ones is skipped, named on stderr and kept, and its neighbours read.
import { readFileSync } from "node:fs";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { Ledger } from "../ledger.ts";
import type { Random } from "../random.ts";
import { ARCHIVE_AT, archives, BUS, CHAT, chatLine, fieldOfLines, makeChat, publish, send } from "../stores.ts";
import { type FaultRun, inLanes, range, runLine, type Trial } from "../trial.ts";

type Damage = (record: string, random: Random) => string;

/** As Latin-1, in which each character is one byte. */
const DAMAGES: readonly Damage[] = [
  (record) => record.slice(0, 5),
  (record) => "\0".repeat(record.length),
  (record, random) => String.fromCharCode(...range(record.length).map(() => 128 + random.below(126))),
  () => "<<<<<<< HEAD",
];

async function damageChat(trial: Trial, box: Sandbox, damage: Damage, random: Random): Promise<void> {
  const texts = await makeChat(box, ARCHIVE_AT);
  const [victim = ""] = texts.splice(1 + random.below(ARCHIVE_AT - 2), 1);
  const lines = box.read(CHAT).split("\n");
  const index = lines.indexOf(chatLine(victim));
  const damaged = damage(chatLine(victim), random);
  box.write(CHAT, Buffer.from(lines.with(index, damaged).join("\n"), "latin1"));
  trial.count("faults");

  const ledger = new Ledger(trial, `chat line ${index + 1}`);
  ledger.given(texts);
  const read = async (reader: string): Promise<string[]> => {
    const { code, stdout, stderr } = await box.run("nbs-chat", ["read", CHAT, `--unread=${reader}`, "--json"]);
    trial.require(code === 0 && /\.chat\b.*line \d/.test(stderr), `line ${index + 1} is not named: ${stderr}`);
    const ids = fieldOfLines(stdout, "id");
    const found = fieldOfLines(stdout, "text");
    const hasShifted = found.some((text, at) => text.startsWith("earlier") && text !== `earlier ${ids[at]}`);
    trial.require(!hasShifted, `damage to line ${index + 1} has shifted ids`);
    return found;
  };
  ledger.check("before archiving", await read("first"));
  for (const text of ["one", "two"]) ledger.wroteUnhindered(text, await runLine(box, send(box, "writer", text)));
  ledger.close("after archiving", await read("second"));
  const files = ["live.chat", ...archives(box)].map((name) => readFileSync(box.path(".nbs/chat", name), "latin1"));
  trial.require(
    files.length === 2 && files.some((file) => file.includes(`\n${damaged}\n`)),
    "a line was not kept",
    "lost",
  );
}

async function damageBus(trial: Trial, box: Sandbox, damage: Damage, random: Random): Promise<void> {
  const ledger = new Ledger(trial, "bus");
  box.mkdir(BUS);
  ledger.wroteUnhindered("before", await runLine(box, publish(box, "writer", "before")));
  const name = (await runLine(box, publish(box, "writer", "victim"))).stdout.trim();
  const damaged = Buffer.from(damage(box.read(`${BUS}/${name}`), random), "latin1");
  const path = box.write(`${BUS}/${name}`, damaged);
  trial.count("faults");
  ledger.wroteUnhindered("after", await runLine(box, publish(box, "writer", "after")));

  const { code, stdout, stderr } = await box.run("nbs-bus", ["check", BUS, "--json"]);
  trial.require(code === 0 && stderr.includes(name), `the damaged event is not named: ${stderr}`);
  const taken: string[] = [];
  for (const _ of fieldOfLines(stdout, "name")) taken.push(await box.ok("nbs-bus", ["take", BUS, "--", "cat"]));
  ledger.close("a taker", taken);
  trial.require(box.exists(path) && readFileSync(path).equals(damaged), "the damaged event was not kept", "lost");
}

function damageRun(name: string, play: typeof damageBus): FaultRun {
  return {
    name,
    mustCount: ["faults", "read"],
    run(trial: Trial): Promise<void> {
      const damages = trial.size === "small" ? trial.random.sample(DAMAGES, 2) : range(5).flatMap(() => DAMAGES);
      return inLanes(2, damages, (damage) => trial.inSandbox((box) => play(trial, box, damage, trial.random.fork())));
    },
  };
}

export const DAMAGE_RUNS: readonly FaultRun[] = [
  damageRun("damage-chat", damageChat),
  damageRun("damage-bus", damageBus),
];
