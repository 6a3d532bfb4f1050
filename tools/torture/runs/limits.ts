// Input without end, under the kernel's caps on memory and CPU time. "At once" is measured in the
// bytes that a command takes before it refuses, which does not depend on how busy the machine is.
import { readdirSync, statSync, truncateSync } from "node:fs";
import { MAX_TEXT_BYTES } from "@nbs/core";
import type { RunResult, Sandbox } from "../../testkit/src/sandbox.ts";
import { until } from "../../testkit/src/until.ts";
import { stopProcess } from "../stopping.ts";
import { BUS, CHAT, makeChat } from "../stores.ts";
import { type FaultRun, inOneSandbox, type Trial } from "../trial.ts";

const CAPS = [`--data=${192 * 2 ** 20}`, "--cpu=5", "--core=0"];
// A payload at the limit may take six times its size as JSON, and the pipe holds some more.
const MOST_BYTES_TAKEN = 8 * MAX_TEXT_BYTES;
const EVENT = '{"source":"writer","type":"note","priority":"low","payload":';

interface Oversize {
  command: string;
  /** What stdin starts with, and what it then repeats for ever. */
  input?: readonly [start: string, repeated: string];
}

const cases = (session: string, worker: string): Oversize[] => [
  { command: `nbs-chat send ${CHAT} writer -` },
  { command: `nbs-chat warn ${CHAT} -`, input: ["", "\n"] },
  { command: `nbs-chat search ${CHAT} -` },
  { command: `nbs-bus publish ${BUS} writer note low -` },
  { command: `nbs-bus publish ${BUS} --stdin`, input: [`${EVENT}"`, "x"] },
  { command: `nbs-bus publish ${BUS} --stdin`, input: [EVENT, "["] },
  { command: `nbs-bus publish ${BUS} --stdin`, input: [`${EVENT}${"[".repeat(1e5)}${"]".repeat(1e5)}}\n`, " "] },
  { command: "nbs-bus publish huge writer note low" },
  { command: "nbs-ts create -" },
  { command: `nbs-ts send ${session} -` },
  { command: `nbs-ts wait-pattern ${session} -` },
  { command: "nbs-workers spawn job . - --runtime=shell" },
  { command: "nbs-workers spawn job . true --runtime=shell --skill=/dev/zero" },
  { command: `nbs-workers finish ${worker} completed -` },
];

async function feedForEver(box: Sandbox, { command, input }: Oversize): Promise<RunResult & { taken: number }> {
  const [start, repeated] = input ?? ["", "x"];
  const { child, done } = box.start("prlimit", [...CAPS, ...command.split(" ")]);
  const piece = Buffer.alloc(65536, repeated);
  let taken = 0;
  const feed = (error?: Error | null): void => {
    if (error) return;
    taken += piece.length;
    child.stdin.write(piece, feed);
  };
  child.stdin.write(start, feed);
  return { ...(await done), taken };
}

/** Each file with its size, apart from the locks and folders that any command may make. */
function inventory(box: Sandbox): string[] {
  const paths = [box.dir, box.home].flatMap((root) =>
    readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`),
  );
  const files = paths.filter((path) => !path.endsWith(".lock") && statSync(path).isFile());
  return files.map((path) => `${path} ${statSync(path).size}`);
}

async function exceedLimits(trial: Trial, box: Sandbox): Promise<void> {
  const glutton = await box.run("prlimit", [...CAPS, "node", "-e", "console.log('up'); Buffer.alloc(2 ** 28, 1)"]);
  trial.require(glutton.stdout === "up\n" && glutton.code !== 0, "the memory cap does not bind");

  await makeChat(box, 1);
  box.mkdir(BUS);
  truncateSync(box.write("huge/config.yaml", ""), 2 ** 34);
  const worker = await box.ok("nbs-workers", ["spawn", "job", ".", "touch up; exec sleep 600", "--runtime=shell"]);
  await until(() => box.exists("up"));
  const [session = ""] = box.list(`${box.home}/.nbs-ts/sessions`);
  // Its sidecar writes files of its own, which would be put down to the command under test.
  for (const identity of box.processes()) await stopProcess(identity);

  for (const oversize of cases(session, worker)) {
    const { command } = oversize;
    const before = inventory(box);
    const result = await feedForEver(box, oversize);
    trial.attempt(result, command);
    trial.count("faults");
    trial.require(result.code === 4, `${command} ended with ${result.signal ?? result.code}: ${result.stderr}`);
    trial.require(result.taken <= MOST_BYTES_TAKEN, `${command} took ${result.taken} bytes before it refused`);
    const after = inventory(box);
    const changed = [...before, ...after].filter((file) => before.includes(file) !== after.includes(file));
    trial.require(changed.length === 0, `${command} has changed ${changed.join(", ")}`, "leaks");
  }
}

export const LIMITS_RUN: FaultRun = { name: "limits", mustCount: ["faults"], run: inOneSandbox(exceedLimits) };
