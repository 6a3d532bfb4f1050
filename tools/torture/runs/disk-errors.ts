// A full disk and an I/O error at each file-system call of send, publish and ack.
import { cpSync } from "node:fs";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { awkwardText, Ledger } from "../ledger.ts";
import {
  ARCHIVE_AT,
  archives,
  BUS,
  CHAT,
  eventNames,
  fieldOfLines,
  makeChat,
  publish,
  readBus,
  readChat,
  send,
} from "../stores.ts";
import { type Scene, sweep } from "../sweep.ts";
import { type FaultRun, runLine, type Trial } from "../trial.ts";

function sweepSend(trial: Trial, messages: number): Promise<void> {
  const text = awkwardText("under test", trial.random);
  return trial.inSandbox(async (original) => {
    const earlier = await makeChat(original, messages);
    await original.ok("nbs-chat", ["cursor-set", CHAT, "reader", String(messages - 2)]);
    original.mkdir(BUS);
    await sweep(trial, async (box): Promise<Scene> => {
      cpSync(original.dir, box.dir, { recursive: true });
      return {
        command: send(box, "writer", text),
        async check(result, where): Promise<void> {
          const ledger = new Ledger(trial, where);
          ledger.given(earlier);
          ledger.wrote(text, result);
          // A plain read repairs nothing, so it shows the files as the fault left them.
          const live = fieldOfLines(`${await box.ok("nbs-chat", ["read", CHAT, "--json"])}\n`, "text");
          trial.require(live.includes(text) === (result.code === 0), `${where}: exit ${result.code} is not the truth`);
          ledger.wroteUnhindered("next", await runLine(box, send(box, "writer", "next")));
          const all = await readChat(box);
          ledger.close("a newcomer", all);
          const unread = await box.json("nbs-chat", ["read", CHAT, "--unread=reader", "--json"]);
          trial.require(unread.length === all.length - messages + 1, `${where}: a reader's cursor has moved`);
          trial.require(archives(box).length === Number(messages === ARCHIVE_AT), `${where}: wrong number of archives`);
        },
      };
    });
  });
}

async function stagePublish(trial: Trial, box: Sandbox, text: string): Promise<Scene> {
  // With a window, as in a real project, a publisher also locks the folder and lists it.
  box.write(`${BUS}/config.yaml`, "dedup-window: 300\n");
  return {
    command: publish(box, "writer", text),
    async check(result, where): Promise<void> {
      const ledger = new Ledger(trial, where);
      ledger.wrote(text, result);
      ledger.wroteUnhindered("next", await runLine(box, publish(box, "other", "next")));
      ledger.close("the folder", await readBus(box));
    },
  };
}

async function stageAck(trial: Trial, box: Sandbox, text: string): Promise<Scene> {
  box.mkdir(BUS);
  const name = await box.ok("nbs-bus", publish(box, "writer", text).slice(1));
  return {
    command: ["nbs-bus", "ack", box.path(BUS), name],
    names: [name],
    async check(result, where): Promise<void> {
      trial.attempt(result, where);
      const isPending = eventNames(box).includes(name);
      trial.require(isPending === (result.code !== 0), `${where}: exit ${result.code} is not the truth`);
      trial.require(result.code !== 3, `${where}: a pending event was reported as gone`);
      if (isPending) await box.ok("nbs-bus", ["ack", BUS, name]);
      const ledger = new Ledger(trial, where);
      ledger.given([text]);
      const kept = await readBus(box);
      ledger.check("the folder", kept);
      trial.count("read", kept.length);
    },
  };
}

function busRun(name: string, stage: typeof stageAck): FaultRun {
  return {
    name,
    mustCount: ["faults", "read"],
    run(trial: Trial): Promise<void> {
      const text = awkwardText("under test", trial.random);
      return sweep(trial, (box) => stage(trial, box, text));
    },
  };
}

export const DISK_ERROR_RUNS: readonly FaultRun[] = [
  { name: "errors-send", mustCount: ["faults", "read"], run: (trial: Trial) => sweepSend(trial, 5) },
  { name: "errors-archive", mustCount: ["faults", "read"], run: (trial: Trial) => sweepSend(trial, ARCHIVE_AT) },
  busRun("errors-publish", stagePublish),
  busRun("errors-ack", stageAck),
];
