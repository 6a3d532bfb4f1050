// This node's key. Every write is a compare-and-set, so two projects cannot both keep one name.
import { setTimeout as pause } from "node:timers/promises";
import type { KV, KvEntry } from "@nats-io/kv";
import { randomHex, steadyNow } from "@nbs/core";
import { FatalError } from "../errors.ts";
import type { Link } from "../link.ts";
import { say } from "../report.ts";
import { callRoll, isConflict, MISSED_BEATS } from "./bucket.ts";
import { type Description, decodeRecord, encodeRecord, type NodeRecord } from "./record.ts";

/** A live holder answers a roll call at once, however seldom it beats. */
const LONGEST_SILENCE_MS = 30_000;
const LOOK_MS = 200;
const DEFAULT_MAX_PAYLOAD = 1024 * 1024;

export class Beacon {
  description: Description = { chat: null, paused: false, members: [] };
  private readonly run: string = randomHex(16);
  private hasHeldName: boolean = false;
  private revision: number | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: { heartbeat: number; acceptWork: number }) {}

  /** The server may have lost its data since, and then a revision can mean another's write. */
  forgetRevision(): void {
    this.revision = undefined;
  }

  /** Claims the name if need be. Calls take turns. */
  put(link: Link, bucket: KV, state: NodeRecord["state"] = "running"): Promise<void> {
    const done = this.turn.then(() => this.write(link, bucket, state));
    this.turn = done.catch(() => {});
    return done;
  }

  private async write(link: Link, bucket: KV, state: NodeRecord["state"]): Promise<void> {
    for (;;) {
      if (state === "running") link.signal.throwIfAborted();
      const previousSeq = this.revision ?? (await this.freeRevision(link, bucket));
      this.revision = undefined;
      try {
        this.revision = await bucket.put(link.node, this.encode(link, state), { previousSeq });
        this.hasHeldName = true;
        return;
      } catch (error) {
        if (!isConflict(error)) throw error;
      }
    }
  }

  private encode({ instance, connection }: Link, state: NodeRecord["state"]): Uint8Array {
    const { heartbeat, acceptWork: accept_work } = this.options;
    return encodeRecord(
      {
        schema_version: 1,
        instance,
        run: this.run,
        state,
        heartbeat,
        sent: Date.now(),
        accept_work,
        ...this.description,
      },
      connection.info?.max_payload ?? DEFAULT_MAX_PAYLOAD,
    );
  }

  private isFree(entry: KvEntry | null, { instance }: Link): boolean {
    if (entry?.operation !== "PUT") return true;
    const holder = decodeRecord(entry.value);
    // Once this process has held the name, another with its instance is a copy of the project.
    const isOwn = holder?.run === this.run || (holder?.instance === instance && !this.hasHeldName);
    return isOwn || holder?.state === "stopped";
  }

  /** The revision to write over, once it is clear that no other project is using the name. */
  private async freeRevision(link: Link, bucket: KV): Promise<number> {
    const held = await bucket.get(link.node);
    if (!held || this.isFree(held, link)) return held?.revision ?? 0;
    const heartbeat = decodeRecord(held.value)?.heartbeat ?? this.options.heartbeat;
    const patienceMs = Math.min(LONGEST_SILENCE_MS, MISSED_BEATS * heartbeat * 1000);
    const deadline = steadyNow() + patienceMs;
    say(
      `Another project has used the node name '${link.node}'. Waiting up to ${patienceMs / 1000} s for it to answer.`,
    );
    callRoll(link);
    do {
      await pause(LOOK_MS, undefined, { signal: link.signal });
      const now = await bucket.get(link.node);
      if (this.isFree(now, link)) return now?.revision ?? 0;
      if (now?.revision !== held.revision) throw nameTaken(link);
    } while (steadyNow() < deadline);
    return held.revision;
  }
}

function nameTaken({ node, team }: Link): FatalError {
  return new FatalError(
    `Another project is the node '${node}' of the team '${team}'. Give this one another name with --node, or stop the other's relay.`,
  );
}
