// Terminal sessions under killed clients, a stopped holder, many cycles and commands that end at once.
import { readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { identify, installRoot, listFolder, type ProcessIdentity, signalProcess, unlessMissing } from "@nbs/core";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { until } from "../../testkit/src/until.ts";
import { Ledger } from "../ledger.ts";
import { isStopped, stopProcess } from "../stopping.ts";
import { killAtRandom, rehearse, whileWriting } from "../strace.ts";
import { type FaultRun, inLanes, inOneSandbox, range, runLine, type Trial } from "../trial.ts";

const sessionFile = (box: Sandbox, ...parts: string[]): string => join(box.home, ".nbs-ts/sessions", ...parts);

function holderOf(box: Sandbox, handle: string): ProcessIdentity {
  return JSON.parse(readFileSync(sessionFile(box, handle, "session.json"), "utf8")).holder;
}

function descriptors(pid: number): string[] {
  return listFolder(`/proc/${pid}/fd`).flatMap(
    (fd) => unlessMissing(() => readlinkSync(`/proc/${pid}/fd/${fd}`)) ?? [],
  );
}

/** A session that shows `ready`, and copies each line that is typed to the file `name`. */
async function createRecorder(box: Sandbox, name: string): Promise<string> {
  const handle = await box.ok("nbs-ts", ["create", `stty -icanon -echo; echo ready; exec cat > ${name}`]);
  await until(() => box.exists(name));
  return handle;
}

async function killAttach(trial: Trial, box: Sandbox, handle: string): Promise<void> {
  const client = box.terminal("nbs-ts", ["attach", handle, ...trial.random.pick([[], ["--read-only"]])]);
  const identity = identify(client.pid);
  await client.shows("ready");
  if (trial.random.below(2) === 0) client.resize(60 + trial.random.below(60), 20 + trial.random.below(20));
  if (identity) signalProcess(identity, "SIGKILL");
  const code = await client.exited;
  if (code === 137) trial.count("kills");
  else trial.violate("other", `attach ended by itself with ${code}`);
}

async function killClients(trial: Trial, box: Sandbox): Promise<void> {
  const handle = await createRecorder(box, "typed");
  const ledger = new Ledger(trial, "send");
  // Long enough for several writes to the holder, so that a kill can fall between them.
  const line = (label: string): string => `${label} ${"0123456789".repeat(2000)} end`;
  const typed = (): string[] => box.read("typed").split("\n").slice(0, -1);
  const calls = whileWriting(await rehearse(box, ["nbs-ts", "send", handle, line("first")]));
  ledger.given([line("first")]);
  await until(() => typed().length > 0);
  const holder = holderOf(box, handle);
  const open = descriptors(holder.pid).length;
  for (const round of range(trial.scale(3, 100))) {
    await killAttach(trial, box, handle);
    for (let tries = 0, killed = false; !killed; tries++) {
      if (tries === 20) throw new Error("No kill hits send.");
      const text = line(`killed ${round}.${tries}`);
      const result = await killAtRandom(box, ["nbs-ts", "send", handle, text], calls, trial.random);
      ledger.wrote(text, result);
      killed = result.killed;
    }
    trial.count("kills");
    ledger.wroteUnhindered(
      line(`after ${round}`),
      await runLine(box, ["nbs-ts", "send", handle, line(`after ${round}`)]),
    );
  }
  await until(() => ledger.owed(typed()).length === 0).catch(() => {});
  ledger.close("the session", typed());
  trial.require((await box.ok("nbs-ts", ["status", handle])) === "alive", "the session has ended");
  trial.require(descriptors(holder.pid).length <= open, "the holder has gained descriptors", "leaks");
}

async function stopHolder(trial: Trial, box: Sandbox): Promise<void> {
  const [stopped, other] = [await createRecorder(box, "stopped"), await createRecorder(box, "other")];
  const holder = holderOf(box, stopped);
  await stopProcess(holder);
  trial.count("faults");
  const listed = await box.json("nbs-ts", ["list", "--json"]);
  trial.require(listed.filter(({ status }) => status === "alive").length === 2, "list does not show both as alive");
  const type = async (handle: string, file: string, meanwhile: () => void): Promise<void> => {
    const ledger = new Ledger(trial, file);
    ledger.wroteUnhindered("hello", await runLine(box, ["nbs-ts", "send", handle, "hello"]));
    meanwhile();
    await until(() => box.read(file).endsWith("\n"));
    ledger.close("the session", box.read(file).split("\n").slice(0, -1));
  };
  await type(other, "other", () => {});
  await type(stopped, "stopped", () => {
    trial.require(isStopped(holder), "the holder did not stay stopped");
    signalProcess(holder, "SIGCONT");
  });
}

// A command's descriptors end with it. Those of a program that uses the library would pile up.
const LIBRARY_CYCLES = `
  const { createSession, killSession } = require(process.argv[1]);
  (async () => {
    for (let cycle = 0; cycle <= process.argv[2]; cycle++) {
      await killSession((await createSession({ command: "sleep 600" })).handle);
      console.log(require("node:fs").readdirSync("/proc/self/fd").length);
    }
  })();`;

async function cycle(trial: Trial, box: Sandbox): Promise<void> {
  const cycles = trial.scale(3, 100);
  const commands = ["sleep 600 &", "setsid sleep 600 &", "trap '' TERM HUP; sleep 600 &", "env -i sleep 600 &"];
  for (const round of range(cycles)) {
    const command = `${trial.random.pick(commands)} echo $! > child; ls /proc/self/fd > fds; mv fds fds-${round}; wait`;
    const created = await box.run("nbs-ts", ["create", command]);
    trial.attempt(created, "create");
    await until(() => box.exists(`fds-${round}`));
    // `ls` has 3 open itself.
    trial.require(box.read(`fds-${round}`) === "0\n1\n2\n3\n", `cycle ${round}: inherited descriptors`, "leaks");
    const child = Number(box.read("child"));
    const started = identify(child)?.start;
    await box.ok("nbs-ts", ["kill", created.stdout.trim()]);
    if (started !== undefined) trial.count("kills");
    trial.require(identify(child)?.start !== started, `cycle ${round}: the child of "${command}" lives`, "leaks");
    trial.require(box.processes().length === 0, `cycle ${round}: a process is left`, "leaks");
  }
  const library = join(installRoot(), "packages/nbs-ts/dist/index.js");
  const open = (await box.ok("node", ["-e", LIBRARY_CYCLES, library, String(cycles)])).split("\n").map(Number);
  trial.note("cycles through the library", open.length - 1);
  trial.require(Number(open.at(-1)) <= Number(open[0]), `the library's descriptors grow: ${open}`, "leaks");
  for (const { pid } of box.processes()) trial.violate("leaks", `process ${pid} is left`);
  for (const name of [...box.list(sessionFile(box)), ...box.list("../tmp")]) trial.violate("leaks", `${name} is left`);
}

async function exitAtOnce(trial: Trial, box: Sandbox): Promise<void> {
  const lengths = range(trial.scale(6, 200)).map(
    (index) => 1 + trial.random.below([1, 400, 4000, 30_000][index % 4] ?? 0),
  );
  await inLanes(2, lengths, async (length) => {
    const created = await box.run("nbs-ts", ["create", `exec seq ${length}`]);
    trial.attempt(created, "create");
    const handle = created.stdout.trim();
    await until(() => box.exists(sessionFile(box, handle, "exit_code")));
    const expected = range(length).map((index) => `${index + 1}\r\n`);
    const [wanted, { stdout }] = [expected.join(""), await box.run("nbs-ts", ["read", handle])];
    if (stdout === wanted) trial.count("read");
    else trial.violate(wanted.startsWith(stdout) ? "lost" : "torn", `${stdout.length} of ${wanted.length} bytes`);
  });
}

export const SESSION_RUNS: readonly FaultRun[] = [
  { name: "session-clients", mustCount: ["kills", "read"], run: inOneSandbox(killClients) },
  { name: "session-stopped", mustCount: ["faults", "read"], run: inOneSandbox(stopHolder) },
  { name: "session-cycles", mustCount: ["kills"], run: inOneSandbox(cycle) },
  { name: "session-fast-exit", mustCount: ["read"], run: inOneSandbox(exitAtOnce) },
];
