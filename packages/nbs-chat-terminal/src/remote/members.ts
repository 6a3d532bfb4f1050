import { setTimeout as pause } from "node:timers/promises";
import { attachRemote, followFeed, followSession } from "nbs-serve";
import { notRunning } from "../reports.ts";
import type { Access } from "./access.ts";

const RESTART_MS = 500;

async function untilAlive(access: Access, handle: string, signal: AbortSignal): Promise<void> {
  for await (const frame of access.follow((server) => followFeed(server, { signal }))) {
    if (frame.type === "team" && frame.team.members.some((one) => one.handle === handle && one.alive)) return;
  }
}

/** Goes on through restarts, each of which is a new session. */
export async function* memberScreens(access: Access, handle: string, signal: AbortSignal): AsyncGenerator<string> {
  while (!signal.aborted) {
    for await (const frame of access.follow((server) => followSession(server, handle, { view: "text", signal }))) {
      if (frame.type === "screen") yield frame.text;
    }
    // The team's view may show a member alive for a moment after its end.
    await pause(RESTART_MS, undefined, { signal }).catch(() => {});
    await untilAlive(access, handle, signal);
  }
}

export async function attachMember(access: Access, handle: string): Promise<void> {
  const { members } = await access.ask("GET /team");
  if (members.some((one) => one.handle === handle && !one.alive)) throw notRunning(handle);
  await access.use((server) => attachRemote(server, handle));
}
