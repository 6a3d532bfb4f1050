// The time from a writer's exit to a waiting reader's output. The baseline, in the same run, is a reader
// that looks once a second. A reader that prints before the writer has exited counts as 0.
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { listFolder, unlessMissing } from "../../packages/core/src/index.ts";
import type { RunningProgram, Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import { type Bench, milliseconds, percentile, type Row } from "./benchmark.ts";
import { BUS, CHAT, fillProject, SCALES, SENTENCE } from "./project.ts";

type Command = [program: string, args: string[]];

interface Pipe {
  reader: Command;
  /** Whether the reader ends after one item. */
  isOneShot: boolean;
  writer: Command;
}

const POLL_MS = 1000;
const SEND: Command = ["nbs-chat", ["send", CHAT, "builder0", SENTENCE]];
const PUBLISH: Command = ["nbs-bus", ["publish", BUS, "builder0", "ping", "low", "--dedup-window=0"]];
const PIPES: readonly Pipe[] = [
  { reader: ["nbs-chat", ["wait", CHAT, "reader"]], isOneShot: true, writer: SEND },
  { reader: ["nbs-bus", ["follow", BUS, "--type=ping"]], isOneShot: false, writer: PUBLISH },
];

async function startReader(box: Sandbox, reader: Command): Promise<RunningProgram> {
  const running = box.start(...reader);
  const folder = `/proc/${running.child.pid}/fdinfo`;
  await until(() =>
    listFolder(folder).some((fd) => unlessMissing(() => box.read(`${folder}/${fd}`))?.includes("inotify wd")),
  );
  return running;
}

async function measure(box: Sandbox, { reader, isOneShot, writer }: Pipe, count: number): Promise<[number, number]> {
  const delays: number[] = [];
  const polled: number[] = [];
  let unseen: number[] = [];
  const poller = setInterval((): void => {
    polled.push(...unseen.map((sent) => performance.now() - sent));
    unseen = [];
  }, POLL_MS);
  let running: RunningProgram | undefined;
  while (delays.length < count) {
    running ??= await startReader(box, reader);
    const printed = once(running.child.stdout, "data").then(() => performance.now());
    await once(box.start(...writer).child, "exit");
    const sent = performance.now();
    unseen.push(sent);
    delays.push(Math.max(0, (await printed) - sent));
    if (!isOneShot) continue;
    await running.done;
    running = undefined;
  }
  running?.child.kill();
  await pause(POLL_MS);
  clearInterval(poller);
  return [percentile(delays, 0.99), percentile(polled, 0.99)];
}

export async function* wake({ box, size }: Bench): AsyncGenerator<Row> {
  for (const { label, messages, events } of SCALES.slice(0, size(2, 1))) {
    await fillProject(box, messages, events);
    for (const pipe of PIPES) {
      const [ours, theirs] = await measure(box, pipe, size(200, 2));
      yield {
        work: `Write to \`${pipe.reader[0]} ${pipe.reader[1][0]}\` printing, p99, ${label}`,
        measured: milliseconds(ours),
        baseline: `${milliseconds(theirs)}, a 1 s poll`,
        result: ours / theirs,
        unit: "×",
        limit: 1 / 40,
      };
    }
  }
}
