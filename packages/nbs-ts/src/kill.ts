// A kill ends the session's processes, then lets the holder finish by itself: it logs the last
// output, records the exit and starts the on-exit command. Only then does the folder go.
import { join } from "node:path";
import {
  endProcesses,
  identify,
  isRunning,
  type ProcessIdentity,
  pathExists,
  processTable,
  signalProcess,
} from "@nbs/core";
import { FILES, readNumber, removeFolder, sessionFolder } from "./folder.ts";
import { isInteractiveShell } from "./launch.ts";
import { memberFinder } from "./members.ts";
import { readSessionRecord, type SessionRecord } from "./record.ts";
import { namesCompletionLog } from "./session.ts";

const GRACE_MS = 500;
const HOLDER_PATIENCE_MS = 10_000;

/** Lets the holder run, also if it was stopped, until it has ended or `isDone`. */
async function awaitHolder(holder: ProcessIdentity, isDone: () => boolean = (): boolean => false): Promise<void> {
  const deadline = Date.now() + HOLDER_PATIENCE_MS;
  while (!isDone() && Date.now() < deadline && signalProcess(holder, "SIGCONT")) {
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

async function endRecorded(folder: string, first: SessionRecord): Promise<void> {
  const { holder } = first;
  signalProcess(holder, "SIGCONT");
  await awaitHolder(holder, () => pathExists(join(folder, FILES.pid)) || !pathExists(folder));
  const record = readSessionRecord(folder) ?? first;
  const findMembers = memberFinder(folder, record);
  if (record.leader && isInteractiveShell(record.command)) {
    // It ignores SIGTERM. Its children are noted first, while they still have a parent.
    findMembers();
    signalProcess(record.leader, "SIGHUP");
  }
  await endProcesses(findMembers, GRACE_MS);
  await awaitHolder(holder);
  if (isRunning(holder)) await endProcesses(() => [holder], 0);
  // A command that ended by itself meanwhile may have left survivors on record.
  const last = readSessionRecord(folder);
  if (last?.survivors && !record.survivors) await endProcesses(memberFinder(folder, last), GRACE_MS);
}

/** With no record, a holder is known only as the parent of a command that is shown to be the session's. */
function unrecordedHolder(folder: string): ProcessIdentity | undefined {
  const pid = readNumber(folder, FILES.pid);
  const parent = pid && namesCompletionLog(pid, folder) ? processTable().entry(pid)?.parent : undefined;
  return parent && parent > 1 && parent === readNumber(folder, FILES.holderPid) ? identify(parent) : undefined;
}

async function endUnrecorded(folder: string): Promise<void> {
  const holder = unrecordedHolder(folder);
  await endProcesses(memberFinder(folder, undefined), GRACE_MS);
  if (holder) await endProcesses(() => [holder], GRACE_MS);
}

/** Ends every process of a session except the caller, and removes its folder. It may be gone already. */
export async function killSession(handle: string): Promise<void> {
  const folder = sessionFolder(handle);
  if (!pathExists(folder)) return;
  const record = readSessionRecord(folder);
  // A caller inside the session is hung up on, and its dying parent may pass SIGTERM on to it.
  const isInside = memberFinder(folder, record)().some(({ pid }) => pid === process.pid);
  const survived: NodeJS.Signals[] = isInside ? ["SIGHUP", "SIGTERM", "SIGINT"] : [];
  const ignore = (): void => {};
  for (const signal of survived) process.on(signal, ignore);
  try {
    await (record ? endRecorded(folder, record) : endUnrecorded(folder));
    removeFolder(folder);
  } finally {
    for (const signal of survived) process.off(signal, ignore);
  }
}
