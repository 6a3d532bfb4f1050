import { closeSync, openSync } from "node:fs";
import { explain, statePath, warn } from "@nbs/core";
import type { AgentId } from "./agent-id.ts";
import { userEnvironment } from "./environment.ts";
import { readLaunch } from "./launch-record.ts";

export interface Need {
  kind: "approval" | "blocked" | "delivery" | "died" | "gave-up" | "wake-limit";
  /** One sentence that names the agent. */
  text: string;
  approval?: string;
}

const MAX_TEXT_LENGTH = 2000;

/** Starts the user's `notify` command, and does not wait for it. It runs as the user's, not as part of the agent. */
export function runNotify(command: string | undefined, { root, handle }: AgentId, need: Need): void {
  if (!command) return;
  const { NBS_TS_SESSION: _marker, ...env } = userEnvironment();
  const text = need.text.replaceAll("\0", "").slice(0, MAX_TEXT_LENGTH);
  const told = { NBS_ROOT: root, NBS_AGENT: handle, NBS_NEED: need.kind, NBS_TEXT: text, NBS_APPROVAL: need.approval };
  const log = openSync(statePath(root, "notify.log"), "w", 0o600);
  process
    .getBuiltinModule("node:child_process")
    .spawn("/bin/sh", ["-c", command], {
      cwd: root,
      env: { ...env, ...told },
      detached: true,
      stdio: ["ignore", log, log],
    })
    .on("error", (error) => warn(`cannot run the notify command: ${explain(error)}`))
    .unref();
  closeSync(log);
}

/** `runNotify`, with the setting as it was at the agent's launch. */
export function notifyHuman(agent: AgentId, need: Need): void {
  runNotify(readLaunch(agent)?.notify, agent, need);
}
