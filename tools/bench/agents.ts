// Real agent CLIs on the scripted model: the time from a send to the model's request, and what an idle agent costs.
// The baseline, in the same run, is a check every 3 s, which is how earlier NBS implementations found an idle agent.
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { unlessMissing } from "../../packages/core/src/index.ts";
import { withClaude } from "../testkit/src/agents/claude.ts";
import { withCodex } from "../testkit/src/agents/codex.ts";
import { withGemini } from "../testkit/src/agents/gemini.ts";
import { withOpenCode } from "../testkit/src/agents/opencode.ts";
import type { ScriptedModel } from "../testkit/src/model/server.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import { type Bench, median, milliseconds, type Row } from "./benchmark.ts";
import { cpuMilliseconds, memory } from "./proc.ts";

const IDLE_CHECK_MS = 3000;
const RUNTIMES: Readonly<Record<string, (box: Sandbox) => Promise<ScriptedModel>>> = {
  claude: withClaude,
  codex: withCodex,
  gemini: withGemini,
  opencode: withOpenCode,
};

async function timeToRequest(box: Sandbox, model: ScriptedModel, handle: string, round: number): Promise<number> {
  const text = `Round ${round} for ${handle}.`;
  const known = model.requests.length;
  await box.ok("nbs-agent", ["send", handle, text, "--from=owner"]);
  const sent = Date.now();
  const { time } = await until(() =>
    model.requests.slice(known).find(({ body }) => JSON.stringify(body).includes(text)),
  );
  await box.ok("nbs-agent", ["wait", handle, "--state=idle", "--timeout=60"]);
  return Math.max(0, time - sent);
}

async function delivery({ box, size }: Bench, model: ScriptedModel, runtime: string): Promise<Row> {
  const ticks: number[] = [];
  const checker = setInterval(() => ticks.push(Date.now()), IDLE_CHECK_MS);
  const delays: number[] = [];
  for (let round = 0; round < size(21, 2); round++) {
    await pause(size(1500, 0));
    delays.push(await timeToRequest(box, model, runtime, round));
  }
  await until(() => ticks.length > 1);
  clearInterval(checker);
  const period = median(ticks.slice(1).map((tick, index) => tick - (ticks[index] ?? 0)));
  // The first turn also pays for the CLI's own warm-up.
  const typical = median(delays.slice(1));
  return {
    work: `Send to the model's request, idle \`${runtime}\``,
    measured: `${milliseconds(typical)}, at most ${milliseconds(Math.max(...delays.slice(1)))}`,
    baseline: `${milliseconds(period)}, an idle check`,
    result: typical / period,
    unit: "×",
    limit: 0.25,
  };
}

function processesWith(box: Sandbox, words: string): number[] {
  const commandOf = (pid: number): string => unlessMissing(() => readFileSync(`/proc/${pid}/cmdline`, "utf8")) ?? "";
  return box.processes().flatMap(({ pid }) => (commandOf(pid).includes(words) ? pid : []));
}

async function* idleCost({ box, size }: Bench, model: ScriptedModel): AsyncGenerator<Row> {
  await pause(size(20_000, 0));
  const parts = { sidecar: processesWith(box, "nbs-sidecar.js\0"), waker: processesWith(box, "hook.js\0wake") };
  const requests = model.requests.length;
  const before = new Map(Object.values(parts).flatMap((pids) => pids.map((pid) => [pid, cpuMilliseconds(pid)])));
  await pause(size(60_000, 100));
  if (model.requests.length > requests) throw new Error("An idle team made a request to the model");
  for (const [name, pids] of Object.entries(parts).filter(([, found]) => found.length > 0)) {
    const pss = median(pids.map((pid) => memory(pid, "Pss")));
    const cpu = Math.max(...pids.map((pid) => cpuMilliseconds(pid) - (before.get(pid) ?? 0)));
    yield {
      work: `An idle ${name}: memory`,
      measured: `${pss.toFixed(1)} MiB PSS`,
      baseline: "",
      result: pss,
      unit: " MiB",
    };
    yield { work: `An idle ${name}: CPU in 60 s`, measured: milliseconds(cpu), baseline: "", result: cpu, unit: " ms" };
  }
}

export async function* agents(bench: Bench): AsyncGenerator<Row> {
  let model: ScriptedModel | undefined;
  for (const [runtime, equip] of Object.entries(RUNTIMES).slice(0, bench.size(4, 1))) {
    model = await equip(bench.box);
    await bench.box.ok("nbs-agent", ["start", runtime, `--runtime=${runtime}`]);
    yield delivery(bench, model, runtime);
  }
  if (model) yield* idleCost(bench, model);
}
