// Keeps `.nbs/relay/nodes/` in step with the bucket. A node is reachable only while its beats arrive, as timed here.
import type { KV, KvEntry } from "@nats-io/kv";
import { explain, warn } from "@nbs/core";
import {
  noteRemoteAgents,
  openRemoteReceipts,
  type RemoteNode,
  readRemoteNodes,
  removeRemoteNode,
  writeRemoteNode,
} from "nbs-agent";
import type { Link } from "../link.ts";
import { NAME } from "../names.ts";
import { callRoll, MISSED_BEATS } from "./bucket.ts";
import { decodeRecord, localMembers, type NodeRecord } from "./record.ts";

const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Heard {
  /** The record without what differs from beat to beat. */
  news: string;
  at: number;
  silence: NodeJS.Timeout;
}

export class Roster {
  private readonly nodes = new Map<string, RemoteNode>();
  private readonly heard = new Map<string, Heard>();
  private readonly invalid = new Set<string>();

  /** A relay that was killed has left its last beliefs in the files, and these are withdrawn. */
  constructor(
    private readonly link: Link,
    private readonly onChange: () => void,
  ) {
    removeRemoteNode(link.root, link.node);
    for (const node of readRemoteNodes(link.root)) this.nodes.set(node.name, node);
    for (const name of this.nodes.keys()) this.lose(name);
  }

  get reachable(): RemoteNode[] {
    return [...this.nodes.values()].filter(({ state }) => state === "reachable");
  }

  async follow(bucket: KV): Promise<void> {
    const { signal } = this.link;
    const newestStored = (await bucket.status()).streamInfo.state.last_seq;
    const entries = await bucket.watch();
    const stop = (): void => entries.stop();
    signal.addEventListener("abort", stop);
    try {
      if (signal.aborted) return;
      callRoll(this.link);
      for await (const entry of entries) await this.take(entry, entry.revision > newestStored);
    } finally {
      signal.removeEventListener("abort", stop);
      stop();
      for (const name of this.nodes.keys()) this.lose(name);
    }
  }

  private async take(entry: KvEntry, isBeat: boolean): Promise<void> {
    const { key: name } = entry;
    if (name === this.link.node) return;
    if (entry.operation !== "PUT") return this.forget(name);
    const record = NAME.test(name) ? decodeRecord(entry.value) : undefined;
    if (!record) return this.refuse(name);
    const isAlive = isBeat && record.state === "running";
    const news = JSON.stringify({ ...record, sent: 0 });
    const isKnown = this.heard.get(name)?.news === news;
    this.stopTiming(name);
    if (isAlive) this.time(name, news, record);
    if (isAlive && isKnown) return;
    // Of a stored record only the server knows the age. That is shown, and decides nothing.
    const at = isBeat ? Date.now() : Math.min(Date.now(), entry.created.getTime());
    const { accept_work, chat, paused, omitted } = record;
    const handles = record.members.map(({ handle }) => handle);
    noteRemoteAgents(this.link.root, handles);
    await openRemoteReceipts(this.link.root, handles);
    const state = isAlive ? "reachable" : record.state === "stopped" ? "stopped" : "unreachable";
    const last_seen = isAlive ? null : new Date(at).toISOString();
    this.store({ name, state, last_seen, accept_work, chat, paused, members: localMembers(record, at), omitted });
    // Its time may have run out while the files were written.
    if (!this.heard.has(name)) this.lose(name);
  }

  private time(name: string, news: string, { heartbeat }: NodeRecord): void {
    const silence = setTimeout(() => this.lose(name), Math.min(LONGEST_TIMER_MS, MISSED_BEATS * heartbeat * 1000));
    this.heard.set(name, { news, at: Date.now(), silence });
  }

  private stopTiming(name: string): void {
    clearTimeout(this.heard.get(name)?.silence);
    this.heard.delete(name);
  }

  /** It runs in a timer, so it must not throw. */
  private lose(name: string): void {
    const [node, at] = [this.nodes.get(name), this.heard.get(name)?.at];
    this.stopTiming(name);
    if (node?.state !== "reachable") return;
    try {
      this.store({ ...node, state: "unreachable", last_seen: at === undefined ? null : new Date(at).toISOString() });
    } catch (error) {
      warn(`cannot mark the node '${name}' as unreachable: ${explain(error)}`);
    }
  }

  private forget(name: string): void {
    this.stopTiming(name);
    if (this.nodes.delete(name)) removeRemoteNode(this.link.root, name);
  }

  private refuse(name: string): void {
    if (!this.invalid.has(name))
      warn(`skipping the record of the node ${JSON.stringify(name)}: it is not valid, or of a newer NBS.`);
    this.invalid.add(name);
  }

  private store(node: RemoteNode): void {
    if (JSON.stringify(node) === JSON.stringify(this.nodes.get(node.name))) return;
    writeRemoteNode(this.link.root, node);
    this.nodes.set(node.name, node);
    this.onChange();
  }
}
