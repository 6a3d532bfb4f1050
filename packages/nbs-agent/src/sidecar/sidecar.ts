// The sidecar is the first process of an agent's terminal session. The agent CLI is its child and
// has the terminal to itself; the sidecar ends as the CLI does, with the same code or signal.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { setTimeout as pause } from "node:timers/promises";
import { explain, failure, NbsError, NotFoundError, removeFile, tryLock, warn, writeFileAtomic } from "@nbs/core";
import { currentSession } from "nbs-ts";
import { type AgentId, agentPath, pidPath } from "../agent-id.ts";
import { readLaunch } from "../launch-record.ts";
import { capDiagnosticLog, sendStderrToLog } from "./diagnostic-log.ts";
import { keepBusTidy } from "./housekeeping.ts";
import { superviseJobs } from "./supervise.ts";

type Ending = [code: number | null, signal: NodeJS.Signals | null];

// The terminal sends the first two to the CLI as well, and it decides what they mean.
const IGNORED: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT"];
const FORWARDED: readonly NodeJS.Signals[] = ["SIGTERM", "SIGHUP"];

const RESTART_JOB_MS = 5000;

function dieBy(signal: NodeJS.Signals): number {
  // Node ignores some signals, such as SIGPIPE, until a listener has come and gone.
  if (signal !== "SIGKILL") process.on(signal, () => {}).removeAllListeners(signal);
  process.kill(process.pid, signal);
  return 128 + constants.signals[signal];
}

/** A fault in a side job must not take the agent down, or change how it ended. */
async function sideJob(job: () => unknown): Promise<boolean> {
  try {
    await job();
    return true;
  } catch (error) {
    warn(explain(error));
    capDiagnosticLog();
    return false;
  }
}

/** A job that fails, as on a full disk, starts again. */
async function keepRunning(job: () => Promise<unknown>): Promise<void> {
  while (!(await sideJob(job))) await pause(RESTART_JOB_MS);
}

export async function runSidecar(agent: AgentId): Promise<number> {
  const launch = readLaunch(agent);
  if (!launch)
    throw new NotFoundError(`no agent '${agent.handle}' in ${agent.root}. To start one, run nbs-agent start.`);
  if (launch.session !== currentSession() || !tryLock(agentPath(agent, "sidecar.lock"))) {
    throw new NbsError(`agent '${agent.handle}' has its own sidecar. To start an agent, run nbs-claude.`);
  }

  let child: ChildProcess | undefined;
  for (const signal of IGNORED) process.on(signal, () => {});
  for (const signal of FORWARDED) process.on(signal, () => child?.kill(signal));
  child = spawn(launch.program, launch.args, { stdio: "inherit" });
  const ended = once(child, "exit") as Promise<Ending>;

  if (child.pid !== undefined) {
    void sideJob(() => sendStderrToLog(agent));
    void sideJob(() => writeFileAtomic(pidPath(agent), `${process.pid}\n`));
    for (const job of superviseJobs(agent, launch)) void keepRunning(job);
    void keepRunning(() => keepBusTidy(agent.root));
  }

  const [code, signal] = await ended.catch((error: unknown): never => {
    throw failure(`Cannot run ${launch.program}`, error);
  });
  await sideJob(() => removeFile(pidPath(agent)));
  return signal ? dieBy(signal) : (code ?? 1);
}
