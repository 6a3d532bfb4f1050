// The queue is a work-queue stream with one subject for each task, and one consumer that all nodes share. A bucket
// beside it counts each task's starts, as a delivery may be refused or never arrive, and says which tasks have ended.
// A task is marked as ended before its message is acknowledged. So one that is in neither place has been lost.
import { AckPolicy, type Consumer, JetStreamApiCodes, RetentionPolicy, StorageType } from "@nats-io/jetstream";
import { type KV, Kvm } from "@nats-io/kv";
import { nanos } from "@nats-io/transport-node";
import { parseInteger } from "@nbs/core";
import * as z from "zod";
import type { Link, Mark } from "../link.ts";
import { MARK } from "../log/mark.ts";
import { hasApiCode } from "../log/team-log.ts";
import { streamName, subject } from "../names.ts";
import { type Task, type TaskAddress, taskSubject } from "./task.ts";

const CONSUMER = "workers";
/** For messages and keys alike, so a cancelled task's message goes before its key. An open task is queued again. */
const MAX_AGE_MS = 7 * 24 * 3_600_000;
const HEARTBEATS_PER_ACK_WAIT = 6;

const ENDING = z.union([z.literal("withdrawn"), MARK]);

/** How long a node may be silent before its tasks are offered again. */
export const ackWaitMs = (heartbeat: number): number => Math.round(heartbeat * HEARTBEATS_PER_ACK_WAIT * 1000);

async function createIfMissing<T>(find: () => Promise<T>, code: number, create: () => Promise<unknown>): Promise<T> {
  try {
    return await find();
  } catch (error) {
    if (!hasApiCode(error, code)) throw error;
  }
  // Another node may be making it too, with other settings.
  await create().catch((error: unknown) => find().catch(() => Promise.reject(error)));
  return find();
}

export class Queue {
  private readonly link: Link;
  private readonly bucket: KV;
  private readonly stream: string;

  private constructor(link: Link, bucket: KV) {
    this.link = link;
    this.bucket = bucket;
    this.stream = streamName(link.team, "work");
  }

  /** Makes what is missing, and changes nothing that exists. */
  static async open(link: Link): Promise<Queue> {
    const { manager, team, replicas } = link;
    const name = streamName(team, "work");
    await createIfMissing(
      () => manager.streams.info(name),
      JetStreamApiCodes.StreamNotFound,
      () =>
        manager.streams.add({
          name,
          subjects: [subject(team, "work", ">")],
          retention: RetentionPolicy.Workqueue,
          storage: StorageType.File,
          max_age: nanos(MAX_AGE_MS),
          num_replicas: replicas,
        }),
    );
    // A direct read may be answered by a replica that lags.
    return new Queue(
      link,
      await new Kvm(link.jetstream).create(name, { replicas, ttl: MAX_AGE_MS, allow_direct: false }),
    );
  }

  consumer(heartbeat: number): Promise<Consumer> {
    const { jetstream, manager } = this.link;
    return createIfMissing(
      () => jetstream.consumers.get(this.stream, CONSUMER),
      JetStreamApiCodes.ConsumerNotFound,
      () =>
        manager.consumers.add(this.stream, {
          durable_name: CONSUMER,
          ack_policy: AckPolicy.Explicit,
          ack_wait: nanos(ackWaitMs(heartbeat)),
          max_ack_pending: -1,
          max_waiting: 10_000,
        }),
    );
  }

  async offer(address: TaskAddress, task: Task): Promise<void> {
    const { jetstream, log, team } = this.link;
    await jetstream.publish(taskSubject(team, address), await log.pack(task), { msgID: address.id });
  }

  /** The place of the task's message, unless it has been acknowledged or lost. */
  async sequenceOf(address: TaskAddress): Promise<number | undefined> {
    const { manager, team } = this.link;
    return (await manager.streams.getMessage(this.stream, { last_by_subj: taskSubject(team, address) }))?.seq;
  }

  async starts({ id }: TaskAddress): Promise<number> {
    return parseInteger((await this.bucket.get(`${id}.starts`))?.string() ?? "") ?? 0;
  }

  async setStarts({ id }: TaskAddress, count: number): Promise<void> {
    await this.bucket.put(`${id}.starts`, String(count));
  }

  /** The mark is that of its result. */
  async markEnded({ id }: TaskAddress, ending: Mark | "withdrawn"): Promise<void> {
    await this.bucket.put(`${id}.ended`, JSON.stringify(ending));
  }

  /** A result that the server has lost is none. */
  async hasEnded({ id }: TaskAddress): Promise<boolean> {
    const { data } = ENDING.safeParse(parseJson((await this.bucket.get(`${id}.ended`))?.string()));
    return data === "withdrawn" || (data !== undefined && (await this.link.log.holds(data)));
  }
}

function parseJson(text: string = ""): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
