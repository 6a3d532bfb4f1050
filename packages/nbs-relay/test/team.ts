// A team of nodes. Each has a sandbox of its own, and so its own HOME, processes and project with the chat `live`.
import { randomUUID } from "node:crypto";
import { createSandbox, type NatsServer, type RunningProgram, startNats, until } from "@nbs/testkit";
import { ensureProjectChat, liveRelay } from "nbs-agent";
import { createBus } from "nbs-bus";
import { readPage, sendMessage } from "nbs-chat";
import { expect } from "vitest";

export const TEAM = "crew";
export const LOG_STREAM = `NBS_log_${TEAM}`;
export const CHAT = ".nbs/chat/live.chat";
export const BUS = ".nbs/events";

export class TeamNode {
  readonly box = createSandbox();
  readonly root = this.box.dir;
  readonly bus = this.box.path(BUS);
  readonly name: string;
  /** For the next start. Point it at a `Gate` to cut this node off. */
  server: string;
  relay: RunningProgram | undefined;

  constructor(name: string, server: string) {
    this.name = name;
    this.server = server;
  }

  /** Starts `nbs-relay run`, and does not wait for it. */
  launch(flags: string[] = [], env: Record<string, string> = {}) {
    const args = ["run", `--server=${this.server}`, `--team=${TEAM}`, `--node=${this.name}`, ...flags];
    this.relay = this.box.start("nbs-relay", args, { env, input: "" });
    return this.relay;
  }

  async start(flags: string[] = [], env: Record<string, string> = {}) {
    this.launch(flags, env);
    await this.reaches("connected");
  }

  /** Waits for the relay to be in a state, and fails at once if it has ended. */
  async reaches(state: "connected" | "connecting") {
    await until(
      () => {
        this.requireRunning();
        return liveRelay(this.root)?.state === state;
      },
      () => `${this.name} is ${state}\n${this.log()}`,
    );
  }

  requireRunning() {
    const ending = this.relay?.child.exitCode ?? this.relay?.child.signalCode;
    if (ending !== null) throw new Error(`The relay of ${this.name} has ended with ${ending}\n${this.log()}`);
  }

  async kill(signal: NodeJS.Signals = "SIGKILL") {
    this.relay?.child.kill(signal);
    return this.relay?.done;
  }

  stop() {
    return this.kill("SIGTERM");
  }

  log() {
    return `--- ${this.name}\n${this.relay?.stdout() ?? ""}${this.relay?.stderr() ?? ""}`;
  }

  chatPath(chat = "live") {
    return this.box.path(`.nbs/chat/${chat}.chat`);
  }

  send(handle: string, text: string, chat?: string) {
    return sendMessage(this.chatPath(chat), { handle, text });
  }

  /** The whole history, archives too. A chat that is not there yet has none. */
  async messages(chat?: string) {
    return this.box.exists(this.chatPath(chat)) ? (await readPage(this.chatPath(chat))).data : [];
  }

  async texts(chat?: string) {
    return (await this.messages(chat)).map(({ text }) => text);
  }

  /** Waits for a message with this text. */
  async hears(text: string, chat?: string) {
    await until(
      async () => (await this.texts(chat)).includes(text),
      () => `${this.name} hears ${JSON.stringify(text.slice(0, 80))}\n${this.log()}`,
    );
  }
}

/** A project with a bus and the chat, whose relay is not started. */
export async function createNode(name: string, server: string) {
  const node = new TeamNode(name, server);
  node.box.write(".nbs/project-id", `${randomUUID()}\n`);
  createBus(node.bus);
  await ensureProjectChat(node.root);
  return node;
}

/** Nodes named `a`, `b`, `c` and so on, whose relays are not started. */
export function createNodes(count: number, server: string) {
  return Promise.all([..."abcdefghijklmnopqrstuvwxyz".slice(0, count)].map((name) => createNode(name, server)));
}

/** One server, and nodes that are connected to it. */
export async function startTeam(count = 2, flags: string[] = []): Promise<{ server: NatsServer; nodes: TeamNode[] }> {
  const server = await startNats(createSandbox());
  const nodes = await createNodes(count, server.url);
  await Promise.all(nodes.map((node) => node.start(flags)));
  return { server, nodes };
}

/** A node's messages, by the node that each was first sent on. */
async function byOrigin(node: TeamNode, chat?: string) {
  const origins: Record<string, string[]> = {};
  for (const { handle, time, text, key } of await node.messages(chat)) {
    const origin = /^relay:([^:]+):/.exec(key ?? "")?.[1] ?? node.name;
    origins[origin] ??= [];
    origins[origin].push(`${handle}|${time}: ${text}`);
  }
  return origins;
}

/** Waits until each node has what every node has sent, then expects just that: none twice, and each node's in order. */
export async function expectSameEverywhere(nodes: TeamNode[], chat?: string) {
  const sent = (await Promise.all(nodes.map((node) => byOrigin(node, chat)))).flatMap((origins, at) =>
    Object.entries(origins).filter(([origin]) => origin === nodes[at].name),
  );
  expect(sent).not.toEqual([]);
  for (const node of nodes) {
    let held: Record<string, string[]> = {};
    const counts = () => sent.map(([origin, all]) => `${held[origin]?.length ?? 0} of ${all.length} from ${origin}`);
    await until(
      async () => {
        held = await byOrigin(node, chat);
        return sent.every(([origin, all]) => (held[origin]?.length ?? 0) >= all.length);
      },
      () => `${node.name} has ${counts().join(", ")}\n${nodes.map((each) => each.log()).join("")}`,
    );
    expect(held, `the messages on ${node.name}`).toEqual(Object.fromEntries(sent));
  }
}
