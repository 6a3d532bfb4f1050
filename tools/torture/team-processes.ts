// The processes of a sandbox's team, from the process table alone: NBS's own records are what is under test.
import { readFileSync, readlinkSync, realpathSync } from "node:fs";
import { isRunning, type ProcessIdentity, processTable } from "@nbs/core";
import { agentProgram } from "../testkit/src/agents/catalogue.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";

export const PARTS = ["CLI", "waker", "sidecar", "holder", "watcher"] as const;
export type Part = (typeof PARTS)[number];

export interface TeamProcess extends ProcessIdentity {
  part: Part | undefined;
  command: string;
  /** The agent that it works for, and the terminal session of that launch. */
  handle: string | undefined;
  launch: string | undefined;
}

const SCRIPTS: readonly [Part, RegExp][] = [
  ["waker", /^\S*node \S*\/hook\.js wake$/],
  ["sidecar", /^\S*node \S*\/nbs-sidecar\.js /],
  ["holder", /^\S*node \S*\/holder\.js /],
  ["watcher", /^\S*node \S*\/nbs-team(\.js)? watch\b/],
];

/** A process may end at any moment, which shows as one of several errors. */
function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

export function teamProcesses(box: Sandbox): TeamProcess[] {
  const cli = realpathSync(agentProgram("claude"));
  const all = box.processes().map(({ pid, start }): TeamProcess & { parent: number | undefined } => {
    const command = orEmpty(() => readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ")).trim();
    const isCli = orEmpty(() => readlinkSync(`/proc/${pid}/exe`)) === cli;
    const part = isCli ? "CLI" : SCRIPTS.find(([, pattern]) => pattern.test(command))?.[0];
    const { handle, session: launch } = JSON.parse(processTable().variable(pid, "NBS_HOOK") ?? "{}");
    return { pid, start, parent: processTable().entry(pid)?.parent, command, part, handle, launch };
  });
  // A child looks like its parent until it starts its own program, and Claude Code's program is also its search tool.
  const byPid = new Map(all.map((one) => [one.pid, one]));
  const isBelow = (pid: number | undefined, part: Part | undefined): boolean => {
    const above = byPid.get(pid ?? 0);
    return above !== undefined && (above.part === part || (part === "CLI" && isBelow(above.parent, part)));
  };
  return all.map(({ parent, ...one }) => (isBelow(parent, one.part) ? { ...one, part: undefined } : one));
}

/** Each handle of which two launches have a sidecar or a CLI at one time, with those launches. */
export function runningTwice(processes: readonly TeamProcess[]): string[] {
  // The table is not read in an instant. Those that still run after it was read all ran together.
  const live = processes.filter((one) => (one.part === "CLI" || one.part === "sidecar") && isRunning(one));
  return [...new Set(live.map(({ handle }) => handle))].flatMap((handle) => {
    const launches = new Set(live.filter((one) => one.handle === handle).map(({ launch }) => launch));
    return launches.size > 1 ? `${handle} runs in the sessions ${[...launches].sort().join(" and ")}` : [];
  });
}
