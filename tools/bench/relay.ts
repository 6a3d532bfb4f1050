// Messages from one node to all the others, beside bare JetStream clients. The two teams take turns.
import { watch } from "node:fs";
import { basename, dirname } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { startNats } from "../testkit/src/nats.ts";
import { type Bench, median, milliseconds, pairedRow, type Row, timed } from "./benchmark.ts";
import { cpuMilliseconds, memory } from "./proc.ts";
import { bareTeam, relayTeam, type Team } from "./relay-teams.ts";

type Measure = (team: Team) => Promise<number>;

const BASELINE = "bare clients";
const TARGET = 2;
const LOOK_MS = 5;

async function untilWhole(team: Team): Promise<void> {
  for (const file of team.files) while (!(await team.isWhole(file))) await pause(LOOK_MS);
}

/** Until the nodes have also done what comes after storing, so that it does not fall into the other team's turn. */
async function untilQuiet({ programs }: Team): Promise<void> {
  const used = (): number => programs.reduce((sum, { child }) => sum + cpuMilliseconds(child.pid ?? 0), 0);
  for (let before = 0; used() - before > 2; await pause(30)) before = used();
}

function changeOf(file: string): Promise<void> {
  return new Promise((resolve): void => {
    const watcher = watch(dirname(file), (_, name): void => {
      if (name !== basename(file)) return;
      watcher.close();
      resolve();
    });
  });
}

async function delay(team: Team): Promise<number> {
  const arrivals = team.files.map(changeOf);
  const time = await timed(() => Promise.all([team.send(), ...arrivals]));
  await untilWhole(team);
  return time;
}

const stream =
  (count: number): Measure =>
  (team) =>
    timed(async (): Promise<void> => {
      for (let sent = 0; sent < count; sent++) await team.send();
      await untilWhole(team);
    });

const backlog =
  (count: number): Measure =>
  async (team) => {
    const release = await team.holdBack(count);
    return timed(() =>
      release()
        .then(() => untilWhole(team))
        .then(() => untilQuiet(team)),
    );
  };

async function inTurn(teams: readonly Team[], times: number, measure: Measure): Promise<[number, number][]> {
  const pairs: [number, number][] = [];
  while (pairs.length < times) {
    const pair: number[] = [];
    for (const team of teams) {
      pair.push(await measure(team));
      await untilQuiet(team);
    }
    pairs.push(pair as [number, number]);
  }
  return pairs;
}

function rateRow(work: string, count: number, pairs: [number, number][]): Row {
  const rate = (side: 0 | 1): string =>
    `${Math.round((count * 1000) / median(pairs.map((pair) => pair[side])))} a second`;
  return { ...pairedRow(work, pairs, BASELINE, TARGET), measured: rate(0), baseline: `${rate(1)}, ${BASELINE}` };
}

async function* idleRows({ programs }: Team, seconds: number): AsyncGenerator<Row> {
  const pids = programs.map(({ child }) => child.pid ?? 0);
  await pause(seconds * 250);
  const before = pids.map(cpuMilliseconds);
  await pause(seconds * 1000);
  const cpu = median(pids.map((pid, at) => cpuMilliseconds(pid) - (before[at] ?? 0)));
  const pss = median(pids.map((pid) => memory(pid, "Pss")));
  const work = `An idle relay, of ${pids.length}`;
  yield { work: `${work}: memory`, measured: `${pss.toFixed(1)} MiB PSS`, baseline: "", result: pss, unit: " MiB" };
  yield { work: `${work}: CPU in ${seconds} s`, measured: milliseconds(cpu), baseline: "", result: cpu, unit: " ms" };
}

export async function* relay({ box, size }: Bench): AsyncGenerator<Row> {
  const server = await startNats(box);
  const [count, rounds] = [size(500, 5), size(3, 1)];
  for (const nodes of [3, 20].slice(0, size(2, 1))) {
    const ours = await relayTeam(box, server.url, nodes);
    const teams = [ours, await bareTeam(box, server.url, nodes)];
    const work = (what: string): string => `\`nbs-relay\`, ${nodes} nodes: ${what}`;
    await inTurn(teams, 1, stream(size(200, 1)));
    yield pairedRow(work("a message reaches all"), await inTurn(teams, size(101, 2), delay), BASELINE, TARGET);
    yield rateRow(work("messages sent one by one"), count, await inTurn(teams, rounds, stream(count)));
    yield rateRow(work("a backlog of messages"), count, await inTurn(teams, rounds, backlog(count)));
    yield* idleRows(ours, size(60, 1));
    for (const team of teams) await team.end();
  }
}
