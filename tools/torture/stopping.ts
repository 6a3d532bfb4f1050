import { readFileSync } from "node:fs";
import { isRunning, type ProcessIdentity, signalProcess } from "@nbs/core";
import { until } from "../testkit/src/until.ts";

export function isStopped({ pid }: ProcessIdentity): boolean {
  return /\) T /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
}

/** Sends SIGSTOP, and waits until it has taken effect. */
export async function stopProcess(identity: ProcessIdentity): Promise<void> {
  signalProcess(identity, "SIGSTOP");
  await until(() => !isRunning(identity) || isStopped(identity));
}
