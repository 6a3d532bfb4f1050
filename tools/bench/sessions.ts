import { appendFileSync, rmSync, statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import { type Bench, median, milliseconds, pairedRow, type Row, timed } from "./benchmark.ts";
import { againstFloor } from "./floor.ts";
import { cpuMilliseconds, memory } from "./proc.ts";

const LINE = `${"compiling module 0123456789 ".repeat(3).padEnd(99, ".")}\n`;
const LINES_PER_MB = 10_000;

const sessionFile = (box: Sandbox, handle: string, name: string): string =>
  `${box.home}/.nbs-ts/sessions/${handle}/${name}`;

/** Each side is timed from the start of its command until its log holds every byte. */
export async function* output({ box, size }: Bench): AsyncGenerator<Row> {
  const megabytes = size(100, 1);
  for (let count = 0; count < megabytes; count++) appendFileSync(box.path("output"), LINE.repeat(LINES_PER_MB));
  // The terminal turns each LF into CRLF.
  const logBytes = megabytes * LINES_PER_MB * (LINE.length + 1);
  const complete = (log: string): Promise<boolean> =>
    until(() => statSync(log, { throwIfNoEntry: false })?.size === logBytes);
  const command = "cat output; sleep 3600";
  const tmux = (...args: string[]): Promise<string> =>
    box.ok("tmux", ["-S", `${box.scratch}/tmux`, "-f", "/dev/null", ...args]);

  const pairs: [number, number][] = [];
  for (let round = size(5, 1); round > 0; round--) {
    const theirs = await timed(async (): Promise<void> => {
      await tmux(
        "start-server",
        ";",
        "set",
        "-g",
        "exit-empty",
        "off",
        ";",
        "new-session",
        "-d",
        "-x80",
        "-y24",
        command,
        ";",
        "pipe-pane",
        "cat >tmux.log",
      );
      await complete(box.path("tmux.log"));
    });
    await tmux("kill-session");
    rmSync(box.path("tmux.log"));
    let handle = "";
    const ours = await timed(async (): Promise<void> => {
      handle = await box.ok("nbs-ts", ["create", command]);
      await complete(sessionFile(box, handle, "output.log"));
    });
    await box.ok("nbs-ts", ["kill", handle]);
    pairs.push([ours, theirs]);
  }
  yield pairedRow("100 MB of session output into the log", pairs, "tmux with `pipe-pane`", 0.5);
}

export async function* create(bench: Bench): AsyncGenerator<Row> {
  let running = 0;
  for (const [label, sessions] of [["usual", 10] as const, ["10×", 100] as const].slice(0, bench.size(2, 1))) {
    for (; running < bench.size(sessions, 1); running++) await bench.box.ok("nbs-ts", ["create", "sleep 3600"]);
    const command = "nbs-ts create 'sleep 3600'";
    yield againstFloor(bench, {
      work: `\`nbs-ts create\`, ${label}`,
      command,
      after: "nbs-ts kill $(<output)",
      limit: 3,
    });
  }
}

export async function* idle({ box, size }: Bench): AsyncGenerator<Row> {
  const holders: number[] = [];
  for (const count of [size(10, 2), size(100, 0)].filter(Boolean)) {
    while (holders.length < count) {
      holders.push(Number(box.read(sessionFile(box, await box.ok("nbs-ts", ["create", "bash"]), "daemon_pid"))));
    }
    // V8 collects start-up garbage once or twice in a process's first seconds.
    await pause(size(20_000, 0));
    const before = holders.map(cpuMilliseconds);
    await pause(size(10_000, 100));
    const cpu = Math.max(...holders.map((pid, index) => cpuMilliseconds(pid) - (before[index] ?? 0)));
    const pss = median(holders.map((pid) => memory(pid, "Pss")));
    const work = `An idle holder, of ${count}`;
    yield {
      work: `${work}: memory`,
      measured: `${pss.toFixed(1)} MiB PSS`,
      baseline: "",
      result: pss,
      unit: " MiB",
      limit: 12,
    };
    yield {
      work: `${work}: CPU in 10 s`,
      measured: milliseconds(cpu),
      baseline: "",
      result: cpu,
      unit: " ms",
      limit: 0,
    };
  }
}
