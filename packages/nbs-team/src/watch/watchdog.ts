// Only an agent whose session has ended by itself is restarted. Silence is never taken for death, and a worker's
// death is for its spawner to deal with.
import { explain, isFolder, statePath, warn } from "@nbs/core";
import { type AgentId, agentStatus, runNotify, settleEnd } from "nbs-agent";
import { acknowledge, type NewEvent, newEventName, publishOnce } from "nbs-bus";
import type { Settings } from "nbs-config";
import { knownHandles, planAsBefore } from "../members.ts";
import { startMember } from "../start.ts";
import { type Deaths, readDeaths, writeDeaths } from "./deaths.ts";
import { type Duty, NEVER } from "./duty.ts";
import { post, say } from "./report.ts";

const HOUR_MS = 3_600_000;
const LONGEST_DELAY_MS = 600_000;

function countDeath({ root, handle }: AgentId, session: string): Deaths {
  const earlier = readDeaths(root).find((entry) => entry.handle === handle)?.times ?? [];
  const deaths = { handle, session, times: [...earlier.filter((at) => at > Date.now() - HOUR_MS), Date.now()] };
  writeDeaths(root, handle, deaths);
  return deaths;
}

async function giveUp(agent: AgentId, deaths: Deaths, settings: Settings): Promise<void> {
  const { root, handle } = agent;
  const text = `${handle} has died ${deaths.times.length} times in an hour, so the watchdog has given up on it. See why with nbs-agent log ${handle}, then run: nbs-team restart ${handle}`;
  const event: NewEvent = { source: handle, type: "restart-abandoned", priority: "high", payload: text };
  const name = deaths.gave_up ?? newEventName(event);
  writeDeaths(root, handle, { ...deaths, gave_up: name });
  publishOnce(statePath(root, "events"), name, event);
  await post(root, name, text);
  runNotify(settings.notify, agent, { kind: "gave-up", text });
  writeDeaths(root, handle, { ...deaths, gave_up: name, told: true });
  say(text);
}

/** Once a person has started, stopped or removed an agent that was given up on, its count starts again. */
function forgetSettled(root: string): void {
  const bus = statePath(root, "events");
  for (const { handle, session, gave_up: event } of readDeaths(root)) {
    if (event === undefined || agentStatus({ root, handle }).diedIn === session) continue;
    if (isFolder(bus)) acknowledge(bus, event);
    writeDeaths(root, handle);
  }
}

async function restart(agent: AgentId, session: string): Promise<void> {
  const { handle } = agent;
  try {
    const { outcome, problem, conversation, reason } = await startMember(await planAsBefore(agent), "died");
    if (outcome !== "running") say(problem ?? `Restarted ${handle} (${conversation}${reason ? `: ${reason}` : ""})`);
  } catch (error) {
    say(`${handle} could not be started: ${explain(error)}`);
  }
  // A start that failed before it had a session counts too, or it would be tried for ever.
  if (agentStatus(agent).diedIn === session) countDeath(agent, session);
}

export function createWatchdog(): Duty {
  const restarting = new Set<string>();
  const tend = async (agent: AgentId, settings: Settings): Promise<number> => {
    const { root, handle } = agent;
    const { diedIn, session } = agentStatus(agent);
    if (diedIn === undefined) return NEVER;
    // Where the holder was killed, no exit command has run.
    if (session) await settleEnd(agent);
    const counted = readDeaths(root).find((entry) => entry.handle === handle && entry.session === diedIn);
    const deaths = counted ?? countDeath(agent, diedIn);
    if (deaths.gave_up || deaths.times.length >= settings.deathLimit) {
      if (!deaths.told) await giveUp(agent, deaths, settings);
      return NEVER;
    }
    const delayMs = Math.min(settings.restartDelay * 1000 * 2 ** (deaths.times.length - 1), LONGEST_DELAY_MS);
    const dueAt = (deaths.times.at(-1) ?? 0) + delayMs;
    if (dueAt > Date.now()) return dueAt;
    restarting.add(handle);
    void restart(agent, diedIn)
      .catch((error: unknown) => warn(explain(error)))
      .finally(() => restarting.delete(handle));
    return NEVER;
  };

  return async (root: string, settings: Settings): Promise<number> => {
    forgetSettled(root);
    const times: number[] = [];
    for (const handle of knownHandles(root))
      if (!restarting.has(handle)) times.push(await tend({ root, handle }, settings));
    // The end of a restart changes no file.
    return Math.min(...times, restarting.size > 0 ? Math.ceil(Date.now() / 1000 + 1) * 1000 : NEVER);
  };
}
