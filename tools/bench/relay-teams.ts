// Two teams of one size on one server: NBS nodes, and bare clients. In each, the first node sends.
import { randomUUID } from "node:crypto";
import { fsyncSync, openSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { installRoot } from "../../packages/core/src/index.ts";
import { ensureProjectChat, listRemoteNodes } from "../../packages/nbs-agent/src/index.ts";
import { createBus } from "../../packages/nbs-bus/src/index.ts";
import { readTail, sendMessage } from "../../packages/nbs-chat/src/index.ts";
import type { RunningProgram, Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import { SENTENCE } from "./project.ts";

export interface Team {
  programs: RunningProgram[];
  /** Where the other nodes keep the messages. */
  files: string[];
  /** Returns once the message is on the sender's disk. */
  send(): Promise<void>;
  /** Puts messages on the sender's disk alone, and gives the function that lets them go. */
  holdBack(count: number): Promise<() => Promise<void>>;
  /** Whether a file has all that was sent. */
  isWhole(file: string): Promise<boolean>;
  end(): Promise<void>;
}

async function endAll(programs: readonly RunningProgram[]): Promise<void> {
  for (const { child } of programs) child.kill();
  await Promise.all(programs.map(({ done }) => done));
}

export async function relayTeam(box: Sandbox, server: string, size: number): Promise<Team> {
  const team = `of-${size}`;
  const roots = Array.from({ length: size }, (_, at) => box.mkdir(`${team}/node${at}`));
  const chats: string[] = [];
  const programs: RunningProgram[] = [];
  for (const [at, root] of roots.entries()) {
    box.write(join(root, ".nbs/project-id"), randomUUID());
    createBus(join(root, ".nbs/events"));
    chats.push(await ensureProjectChat(root));
    programs.push(
      box.start("nbs-relay", ["run", `--server=${server}`, `--team=${team}`, `--node=n${at}`, `--root=${root}`]),
    );
  }
  const seesAll = (root: string): boolean =>
    listRemoteNodes(root).filter(({ state }) => state === "reachable").length === size - 1;
  await until(() => roots.every(seesAll));
  const [own = "", ...files] = chats;
  let lastId = -1;
  const send = async (): Promise<void> => {
    lastId = (await sendMessage(own, { handle: "builder", text: SENTENCE })).id;
  };
  return {
    programs,
    files,
    send,
    async holdBack(count: number): Promise<() => Promise<void>> {
      programs[0]?.child.kill("SIGSTOP");
      for (let sent = 0; sent < count; sent++) await send();
      return async (): Promise<void> => void programs[0]?.child.kill("SIGCONT");
    },
    async isWhole(file: string): Promise<boolean> {
      const held = (await readTail(file))?.lastId ?? -1;
      if (held > lastId) throw new Error(`${file} has a message twice.`);
      return held === lastId;
    },
    end: (): Promise<void> => endAll(programs),
  };
}

export async function bareTeam(box: Sandbox, server: string, size: number): Promise<Team> {
  const stream = `bare-${size}`;
  const connection = await connect({ servers: server });
  await (await jetstreamManager(connection)).streams.add({ name: stream, subjects: [stream] });
  const client = jetstream(connection, { timeout: 120_000 });
  const [own = "", ...files] = Array.from({ length: size }, (_, at) => box.write(`${stream}/node${at}`, ""));
  const programs: RunningProgram[] = [];
  for (const [at, file] of files.entries()) {
    const args = ["--import", "tsx", "tools/bench/bare-node.ts", server, stream, `n${at}`, file];
    const program = box.start("node", args, { cwd: installRoot() });
    programs.push(program);
    await until(() => program.stdout().includes("ready"), program.stderr);
  }
  const line = Buffer.from(`${SENTENCE}\n`);
  const descriptor = openSync(own, "a");
  const store = (): void => {
    writeSync(descriptor, line);
    fsyncSync(descriptor);
  };
  const publish = (): Promise<unknown> => client.publish(stream, line, { msgID: randomUUID() });
  return {
    programs,
    files,
    async send(): Promise<void> {
      store();
      await publish();
    },
    async holdBack(count: number): Promise<() => Promise<void>> {
      for (let sent = 0; sent < count; sent++) store();
      return async (): Promise<void> => void (await Promise.all(Array.from({ length: count }, publish)));
    },
    isWhole: async (file: string): Promise<boolean> => statSync(file).size >= statSync(own).size,
    end: (): Promise<void> => connection.close().then(() => endAll(programs)),
  };
}
