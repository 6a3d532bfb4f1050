import { closeSync, constants, fstatSync, fsyncSync, openSync, readSync, writeFileSync } from "node:fs";
import { leadingBytes, unlessMissing } from "@nbs/core";
import { createStripper, type SessionInfo } from "nbs-ts";
import { logPath, type WorkerId } from "./worker-id.ts";

const DEATH_MARK = "=== WORKER";

function readTail(worker: WorkerId, maxBytes: number): Buffer {
  const fd = unlessMissing(() => openSync(logPath(worker), "r"));
  if (fd === undefined) return Buffer.alloc(0);
  try {
    const { size } = fstatSync(fd);
    const tail = Buffer.alloc(Math.min(size, maxBytes));
    return tail.subarray(0, readSync(fd, tail, 0, tail.length, size - tail.length));
  } finally {
    closeSync(fd);
  }
}

/** The last lines of the worker's output as plain text, from the last 256 KiB. */
export function lastLines(worker: WorkerId, count: number, spacing: boolean = false): string {
  const text = createStripper({ spacing })
    .push(readTail(worker, 256 * 1024))
    .toString();
  return text.trimEnd().split("\n").slice(-count).join("\n");
}

export function readDeathSummary(worker: WorkerId): string | undefined {
  const tail = readTail(worker, 500).toString();
  const start = tail.lastIndexOf(DEATH_MARK);
  return start < 0 ? undefined : tail.slice(start).trimEnd();
}

function causeOfDeath(session: SessionInfo | undefined): string {
  if (session?.exit) return session.exit.signal ? `killed by ${session.exit.signal}` : `exit code ${session.exit.code}`;
  return session ? "its holder was killed, or the machine restarted" : "the session was removed";
}

export function appendDeathSummary(worker: WorkerId, handle: string, session: SessionInfo | undefined): void {
  const sessionLine = `Session: ${handle}`;
  if (readDeathSummary(worker)?.includes(sessionLine)) return;
  const seconds = session?.exit && Math.round((Date.now() - session.startedAt.getTime()) / 1000);
  // Short enough for the whole summary to fit the 500 bytes in which it is looked for.
  const lastOutput = leadingBytes(lastLines(worker, 1, true).replace(/\s+/g, " ").replaceAll("===", "=").trim(), 160);
  const summary = [
    `${DEATH_MARK} DEATH SUMMARY ===`,
    `Worker ${worker.name} exited${seconds === undefined ? "" : ` after ~${seconds} seconds`}.`,
    sessionLine,
    `Cause: session exited unexpectedly (${causeOfDeath(session)})`,
    ...(lastOutput ? [`Last output: ${lastOutput}`] : []),
    "============================",
  ];
  const { O_APPEND, O_CREAT, O_NOFOLLOW, O_WRONLY } = constants;
  const fd = openSync(logPath(worker), O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW, 0o600);
  try {
    writeFileSync(fd, `\n\n${summary.join("\n")}\n`);
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}
