import { packageFile, shellCommand } from "@nbs/core";
import type { AgentPlan, StartOptions } from "nbs-agent";
import { logPath, type WorkerId, workerSessionName } from "./worker-id.ts";

function callBack({ root, name }: WorkerId, command: string): string[] {
  return [process.execPath, packageFile("nbs-workers", "dist/nbs-workers.js"), command, name, `--root=${root}`];
}

/** One with a shell may have reported by editing its task file, which nobody else would notice. */
export function onTurnEnd(worker: WorkerId, { hasShell }: AgentPlan): string[] {
  return callBack(worker, hasShell ? "settle" : "turn-ended");
}

export function workerSession(worker: WorkerId, handle: string): StartOptions["session"] {
  return {
    handle,
    name: workerSessionName(worker.name),
    logCopy: logPath(worker),
    onExit: shellCommand(callBack(worker, "settle")),
  };
}
