import type { KV } from "@nats-io/kv";
import { warn } from "@nbs/core";
import { teamView, watchTeam } from "nbs-team";
import type { Link, Part } from "../link.ts";
import { Beacon } from "./beacon.ts";
import { openBucket, rollCallSubject } from "./bucket.ts";
import { clashes } from "./clashes.ts";
import { describeTeam } from "./record.ts";
import { Roster } from "./roster.ts";

/** Each message may change an agent's queue. However busy the chat is, the team is read only this often. */
const BREATH_MS = 1000;

/** Yields at once, then after each heartbeat or roll call. Calls that come while the caller is busy add up to one. */
async function* beats({ connection, team, signal }: Link, heartbeat: number): AsyncGenerator<void> {
  let isDue = true;
  let wake: (() => void) | undefined;
  const onDue = (): void => {
    isDue = true;
    wake?.();
  };
  const calls = connection.subscribe(rollCallSubject(team), { callback: onDue });
  const timer = setInterval(onDue, heartbeat * 1000);
  signal.addEventListener("abort", onDue);
  try {
    while (!signal.aborted) {
      isDue = false;
      yield;
      if (!isDue) await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    signal.removeEventListener("abort", onDue);
    clearInterval(timer);
    calls.unsubscribe();
  }
}

/** Tells the other nodes of this one's agents, and this one's tools of theirs. */
export function presencePart(options: { heartbeat: number; acceptWork: number }): Part {
  const beacon = new Beacon(options);
  const said = new Set<string>();
  let bucket: KV;
  let roster: Roster;

  function warnOfClashes(): void {
    for (const clash of clashes(beacon.description, roster?.reachable ?? [])) {
      if (!said.has(clash)) warn(clash);
      said.add(clash);
    }
  }

  async function announceChanges(link: Link): Promise<void> {
    let announced: string | undefined;
    for await (const view of watchTeam(link.root, link.signal, BREATH_MS)) {
      beacon.description = describeTeam(view);
      const now = JSON.stringify(beacon.description);
      if (now === announced) continue;
      await beacon.put(link, bucket);
      announced = now;
      warnOfClashes();
    }
  }

  async function sendHeartbeats(link: Link): Promise<void> {
    for await (const _ of beats(link, options.heartbeat)) await beacon.put(link, bucket);
  }

  /** A project that cannot be read keeps its last description. The duty that watches it says what is wrong. */
  async function look(root: string): Promise<void> {
    beacon.description = await teamView(root).then(describeTeam, () => beacon.description);
  }

  return {
    async join(link: Link): Promise<void> {
      roster = new Roster(link, warnOfClashes);
      bucket = await openBucket(link);
      await look(link.root);
      beacon.forgetRevision();
      await beacon.put(link, bucket);
    },
    duties: [
      { name: "announce this node's agents", run: announceChanges },
      { name: "send heartbeats", run: sendHeartbeats },
      { name: "follow the other nodes", run: (): Promise<void> => roster.follow(bucket) },
    ],
    receivers: [],
    async leave(link: Link): Promise<void> {
      await look(link.root);
      await beacon.put(link, bucket, "stopped");
    },
  };
}
