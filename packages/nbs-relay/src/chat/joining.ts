// `.nbs/relay/joined.json` says when this node's run joined the team, which tells history from news.
import { readRecord, statePath, writeRecord } from "@nbs/core";
import type { PastMessage } from "nbs-agent";
import * as z from "zod";
import type { Arrival, Link } from "../link.ts";
import { streamName } from "../names.ts";
import { positionFormat } from "../position.ts";
import type { ChatRecord } from "./record.ts";

export interface Joining {
  /** In Unix seconds. */
  time: number;
  /** The last place in the log then. */
  sequence: number;
}

const JOINING = positionFormat<Joining>(z.object({ time: z.int(), sequence: z.int().min(0) }));

/** What was written this shortly before may well be meant for the node that was being set up. */
const RECENT_SECONDS = 600;

export async function openJoining({ root, team, manager }: Link, startedAt: number): Promise<Joining> {
  const path = statePath(root, "relay", "joined.json");
  const stored = readRecord(path, JOINING);
  if (stored) return stored;
  const { state } = await manager.streams.info(streamName(team, "log"));
  const joining = { time: Math.floor(startedAt / 1000), sequence: state.last_seq };
  writeRecord(path, JOINING, joining);
  return joining;
}

/** Two machines' clocks are compared only for what was in the log before, so a wrong one can silence no news. */
export function pastMessages({ from, sequence, body }: Arrival<ChatRecord>, own: Joining): PastMessage[] {
  const together = Math.max(body.joined ?? 0, sequence <= own.sequence ? own.time : 0);
  return body.messages.flatMap(({ id, time = 0 }) =>
    time < together - RECENT_SECONDS ? { node: from, id, time } : [],
  );
}
