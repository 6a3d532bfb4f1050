// A process is its pid plus its start. Nothing here signals a bare pid.
import { errorCode, NbsError } from "./errors.ts";
import { processTable } from "./process-table.ts";
import { steadyNow } from "./time.ts";
import { isRecord } from "./validate.ts";

export interface ProcessIdentity {
  pid: number;
  start: string;
}

const KILL_PATIENCE_MS = 10_000;

export function isProcessIdentity(value: unknown): value is ProcessIdentity {
  return isRecord(value) && Number.isInteger(value.pid) && Number(value.pid) > 0 && typeof value.start === "string";
}

/** The identity of the live process with this pid. */
export function identify(pid: number): ProcessIdentity | undefined {
  const entry = processTable().entry(pid);
  return entry && { pid, start: entry.start };
}

export function isRunning({ pid, start }: ProcessIdentity): boolean {
  return identify(pid)?.start === start;
}

/** Signals a process if it is still the same one, and says whether it did. */
export function signalProcess(identity: ProcessIdentity, signal: NodeJS.Signals): boolean {
  if (!isRunning(identity)) return false;
  try {
    return process.kill(identity.pid, signal);
  } catch (error) {
    if (errorCode(error) === "ESRCH" || errorCode(error) === "EPERM") return false;
    throw error;
  }
}

/**
 * Ends every process that `find` gives, except this one: SIGTERM, then SIGKILL after the grace.
 * `find` is asked again until nothing is left, which catches children forked in the meantime.
 */
export async function endProcesses(find: () => readonly ProcessIdentity[], graceMs: number): Promise<void> {
  const started = steadyNow();
  const known = new Map<number, ProcessIdentity>();
  let emptySearches = 0;
  for (let pause = 2; ; pause = Math.min(pause * 2, 50)) {
    const elapsed = steadyNow() - started;
    for (const [pid, identity] of known) if (!isRunning(identity)) known.delete(pid);
    for (const identity of find()) {
      if (identity.pid === process.pid || known.has(identity.pid) || !isRunning(identity)) continue;
      known.set(identity.pid, identity);
      signalProcess(identity, "SIGTERM");
      // A stopped process acts on SIGTERM only once it runs again.
      signalProcess(identity, "SIGCONT");
    }
    // One search can miss a child whose parent forks it and ends meanwhile, so it takes two empty ones.
    emptySearches = known.size === 0 ? emptySearches + 1 : 0;
    if (emptySearches === 2) return;
    if (emptySearches === 1) continue;
    if (elapsed >= graceMs) for (const identity of known.values()) signalProcess(identity, "SIGKILL");
    if (elapsed > graceMs + KILL_PATIENCE_MS) {
      throw new NbsError(
        `Cannot end process ${[...known.keys()].join(", ")}: it is another user's, or stuck in the kernel. End it by hand.`,
      );
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
