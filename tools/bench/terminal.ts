// nbs-chat-terminal in a real PTY: how long it takes to open, and what it costs while nothing happens.
import { setTimeout as pause } from "node:timers/promises";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import type { TestTerminal } from "../testkit/src/terminal.ts";
import { type Bench, milliseconds, pairedRow, type Row } from "./benchmark.ts";
import { cpuMilliseconds } from "./proc.ts";
import { CHAT, SENTENCE } from "./project.ts";

const NEWEST = "This is the newest message";
const WARM_UP_ROUNDS = 2;
/** The send that makes a live file one longer than this moves its oldest thousand to an archive. */
const FULL = 2000;

/** Most lines are written directly, but each archive is made by a real send. */
export async function makeProject(box: Sandbox, cwd: string, messages: number): Promise<void> {
  box.mkdir(cwd);
  await box.ok("nbs-chat-init", ["--name=bench", "--force"], { cwd });
  const lastId = async (): Promise<unknown> =>
    (await box.json("nbs-chat", ["read", CHAT, "--latest=1", "--json"], { cwd }))[0]?.id;
  const line = (id: number): string =>
    `${Buffer.from(`builder${id % 7}|${1_775_000_000 + id}: ${id} ${SENTENCE}`).toString("base64")}\n`;
  for (let count = Number((await lastId()) ?? -1) + 1; count < messages; ) {
    const next = Math.min(messages, Math.max(FULL + 1, count + 1000));
    const lines = Array.from({ length: next - count - 1 }, (_, at) => line(count + at));
    box.write(`${cwd}/${CHAT}`, box.read(`${cwd}/${CHAT}`) + lines.join(""));
    await box.ok("nbs-chat", ["send", CHAT, "builder0", next === messages ? NEWEST : SENTENCE], { cwd });
    count = next;
  }
  if ((await lastId()) !== messages - 1) throw new Error(`The chat does not hold ${messages} messages`);
}

/** The emulator tells of each piece of output, so no polling blurs the time. */
async function open(box: Sandbox, cwd: string): Promise<{ screen: TestTerminal; took: number }> {
  const started = performance.now();
  const screen = box.terminal("nbs-chat-terminal", [CHAT, "owner"], { cwd });
  const took = await new Promise<number>((resolve, reject): void => {
    screen.emulator.onWriteParsed((): void => {
      if (screen.screen().includes(NEWEST)) resolve(performance.now() - started);
    });
    void screen.exited.then(() => reject(new Error(`nbs-chat-terminal ended:\n${screen.screen()}`)));
  });
  return { screen, took };
}

async function timeToOpen(box: Sandbox, cwd: string): Promise<number> {
  const { screen, took } = await open(box, cwd);
  process.kill(screen.pid, "SIGTERM");
  await screen.exited;
  return took;
}

async function opening({ box, size }: Bench): Promise<Row> {
  const pairs: [number, number][] = [];
  for (let round = 0; round < size(21 + WARM_UP_ROUNDS, 1); round++) {
    const short = await timeToOpen(box, "short");
    pairs.push([await timeToOpen(box, "long"), short]);
  }
  return pairedRow(
    "`nbs-chat-terminal` opens 100,000 messages",
    pairs.slice(size(WARM_UP_ROUNDS, 0)),
    "100 messages",
    1.2,
  );
}

async function idleCost({ box, size }: Bench): Promise<Row> {
  const agents = size(5, 1);
  for (let count = 0; count < agents; count++) {
    await box.ok("nbs-agent", ["start", `shell${count}`, "--runtime=shell", "--prompt=sleep 3600"], { cwd: "long" });
  }
  const { screen } = await open(box, "long");
  await screen.shows("shell0");
  // V8 collects start-up garbage once or twice in a process's first seconds.
  await pause(size(30_000, 0));
  const before = cpuMilliseconds(screen.pid);
  await pause(size(60_000, 100));
  const cpu = cpuMilliseconds(screen.pid) - before;
  const work = `An idle \`nbs-chat-terminal\`, ${agents} agents: CPU in 60 s`;
  return { work, measured: milliseconds(cpu), baseline: "", result: cpu, unit: " ms" };
}

export async function* terminal(bench: Bench): AsyncGenerator<Row> {
  await makeProject(bench.box, "short", 100);
  await makeProject(bench.box, "long", bench.size(100_000, 2100));
  yield opening(bench);
  yield idleCost(bench);
}
