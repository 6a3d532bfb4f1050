// Librarian, shepard and fixup are workers that look once and end. `<role>-last-run` is written before the spawn, so a
// kill in between skips a run and never doubles one.
import { explain, parseInteger, pathExists, readTextFile, statePath, warn, withLock, writeFileAtomic } from "@nbs/core";
import { LEAD_HANDLE, ownRecord, planAgent, projectChat, rememberedChoice } from "nbs-agent";
import type { Settings } from "nbs-config";
import { dismissWorker, listWorkerNames, spawnWorker, type WorkerStatus, workerStatus } from "nbs-workers";
import { isLeadElsewhere } from "../nodes.ts";
import { lastActivity } from "./activity.ts";
import { NEVER } from "./duty.ts";
import { post, say } from "./report.ts";

interface Trigger {
  role: string;
  interval: "librarianInterval" | "shepardInterval" | "fixupInterval";
  firstDelaySeconds: number;
  /** It judges the chat, which all nodes share, so it runs only beside the lead. */
  isForWholeTeam?: true;
}

const TRIGGERS: readonly Trigger[] = [
  { role: "librarian", interval: "librarianInterval", firstDelaySeconds: 300, isForWholeTeam: true },
  { role: "shepard", interval: "shepardInterval", firstDelaySeconds: 600, isForWholeTeam: true },
  { role: "fixup", interval: "fixupInterval", firstDelaySeconds: 600 },
];
const TIME_LIMIT_MS = 600_000;

const now = (): number => Math.floor(Date.now() / 1000);
const lastRunPath = (root: string, role: string): string => statePath(root, `${role}-last-run`);
const hasRoleName = (handle: string): boolean =>
  TRIGGERS.some(({ role }) => new RegExp(`^${role}-[0-9a-f]{4}$`).test(handle));

/** A missing or damaged file, or one from the future, is set so that the first run comes after a short delay. */
function lastRun(root: string, { role, firstDelaySeconds }: Trigger, interval: number): number {
  const path = lastRunPath(root, role);
  const stored = pathExists(path) ? parseInteger(readTextFile(path).trim(), 0, now() + 60) : undefined;
  if (stored !== undefined) return stored;
  const first = Math.max(0, now() - interval + Math.min(firstDelaySeconds, interval - 1));
  writeFileAtomic(path, `${first}\n`);
  return first;
}

async function spawnOneShot(root: string, role: string): Promise<void> {
  const lead = { root, handle: LEAD_HANDLE };
  // They run as the lead does: it may be the only CLI that is installed, and its mode is the user's choice.
  const { mode } = rememberedChoice(lead, {});
  const runtime = ownRecord(lead)?.runtime;
  if (!(await planAgent({ root, role, runtime })).runtime.hooks)
    return say(`No ${role}: the team's runtime cannot play a role`);
  const description = `Do your one round as the ${role} of the chat '${projectChat(root)}', as your role says, and finish.`;
  const { name } = await spawnWorker({ slug: role, dir: root, root, description, role, runtime, mode, oneShot: true });
  say(`Spawned ${name}`);
}

async function fireIfDue(root: string, trigger: Trigger, interval: number): Promise<number> {
  const { role } = trigger;
  const last = lastRun(root, trigger, interval);
  if (last + interval > now()) return (last + interval) * 1000;

  if ((await lastActivity(root, hasRoleName)) <= last) return NEVER;
  writeFileAtomic(lastRunPath(root, role), `${now()}\n`);
  await spawnOneShot(root, role).catch((error: unknown) => warn(`cannot spawn the ${role}: ${explain(error)}`));
  return 0;
}

/** Dismisses one that has ended or run out of time. Gives the time at which to look again, if it stays. */
async function reap(
  root: string,
  { name, state, died, blocked, since, taskFile }: WorkerStatus,
): Promise<number | undefined> {
  const deadline = (since?.getTime() ?? 0) + TIME_LIMIT_MS;
  if (state === "running" && !died && (blocked || deadline > Date.now())) return blocked ? NEVER : deadline;
  if (state === "escalated")
    await post(root, `escalated-${name}`, `${name} needs a human. Its report is in ${taskFile}`);
  await dismissWorker({ root, name });
  say(`Dismissed ${name} (${died ? "died" : state === "running" ? "out of time" : state})`);
  return undefined;
}

export async function runOneShots(root: string, settings: Settings): Promise<number> {
  const times: number[] = [];
  const busy = new Set<string>();
  // A dismissed worker has no agent's record.
  for (const name of listWorkerNames(root).filter((handle) => hasRoleName(handle) && ownRecord({ root, handle }))) {
    const worker = await workerStatus({ root, name });
    const lookAt = worker.oneShot ? await reap(root, worker) : undefined;
    if (lookAt === undefined) continue;
    times.push(lookAt);
    busy.add(name.slice(0, name.lastIndexOf("-")));
  }
  for (const trigger of TRIGGERS) {
    const interval = settings[trigger.interval];
    if (interval === 0 || busy.has(trigger.role) || (trigger.isForWholeTeam && isLeadElsewhere(root))) continue;
    times.push(await withLock(statePath(root, `${trigger.role}.lock`), () => fireIfDue(root, trigger, interval)));
  }
  return Math.min(NEVER, ...times);
}
