// One sidecar of a project, the one that holds the lock, acknowledges NBS's own notices once they are
// older than `ack-timeout`, and keeps `processed/` within its limit. It never touches a user's events.
import { existsSync, statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { explain, isFolder, type Lock, statePath, tryLock, waitFor, warn } from "@nbs/core";
import { acknowledge, type BusEvent, listPending, prune, readBusConfig, readEvent } from "nbs-bus";
import { DECISION_LOGGED, SCRIBE_SOURCE } from "nbs-scribe";
import { agentRecordPath } from "../agent-record.ts";
import { isRemoteHandle } from "../remote/agents.ts";
import { capDiagnosticLog } from "./diagnostic-log.ts";

const TAKE_OVER_MS = 60_000;
const WORKER_NOTICES = ["worker-spawned", "worker-completed", "worker-dismissed"];

/** No sidecar here will clear the mention of an agent that is on another node. */
function isForOtherNode(root: string, { name, type }: BusEvent): boolean {
  const [isMention, named] = /^chat-(?:mention|interrupt|query)(?:-(.+))?$/.exec(type) ?? [];
  if (!isMention || !isFolder(statePath(root, "relay", "agents"))) return false;
  const handle = named ?? /^@([\w-]+) /.exec(readEvent(statePath(root, "events"), name)?.payload ?? "")?.[1] ?? "";
  return isRemoteHandle({ root, handle }) && !existsSync(agentRecordPath({ root, handle }));
}

/** Whether NBS published this only to inform. A mention, death, failure or escalation waits for someone to act. */
function isNotice(root: string, event: BusEvent): boolean {
  const { source, type } = event;
  if (source === "nbs-chat") return type === "chat-message" || isForOtherNode(root, event);
  if (source === SCRIBE_SOURCE) return type === DECISION_LOGGED;
  if (source === "nbs-chat-init") return type === "ai-spawned";
  return WORKER_NOTICES.includes(type) && existsSync(statePath(root, "workers", `${source}.md`));
}

/** Gives the time until the next notice is due. */
function sweep(root: string, bus: string): number {
  if (!isFolder(bus)) return TAKE_OVER_MS;
  const { ackTimeout } = readBusConfig(bus);
  let nextMs = Number.POSITIVE_INFINITY;
  for (const event of ackTimeout > 0 ? listPending(bus) : []) {
    if (!isNotice(root, event)) continue;
    const leftMs = event.time.getTime() + ackTimeout * 1000 - Date.now();
    if (leftMs <= 0) acknowledge(bus, event.name);
    else nextMs = Math.min(nextMs, leftMs);
  }
  prune(bus);
  return nextMs;
}

let duty: Lock | undefined;

export async function keepBusTidy(root: string): Promise<never> {
  while (!duty) {
    duty = tryLock(statePath(root, "housekeeping.lock"));
    if (!duty) await pause(TAKE_OVER_MS);
  }
  const bus = statePath(root, "events");
  for (;;) {
    const started = Date.now();
    const seen = changeStamp(bus);
    let nextMs = TAKE_OVER_MS;
    try {
      nextMs = sweep(root, bus);
    } catch (error) {
      warn(explain(error));
    }
    capDiagnosticLog();
    // However busy or large the bus is, sweeping takes at most 2% of a core.
    await pause(Math.max(250, 50 * (Date.now() - started)));
    await waitFor(() => (changeStamp(bus) === seen ? undefined : true), {
      paths: [bus],
      timeoutMs: started + nextMs - Date.now(),
      recheckMs: TAKE_OVER_MS,
    });
  }
}

function changeStamp(bus: string): string {
  return [bus, `${bus}/config.yaml`].map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs).join();
}
