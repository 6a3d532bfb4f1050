import { isRecord } from "@nbs/core";
import type { AgentId } from "./agent-id.ts";

/** One launch of an agent. What names an earlier one, such as a late hook, changes nothing. */
export interface AgentRun extends AgentId {
  /** The handle of its terminal session. */
  session: string;
  runtime: string;
}

/** Tells the hook whose it is. It is not in the hook's command, which a CLI may want reviewed whenever it changes. */
export const RUN_VARIABLE: string = "NBS_HOOK";

export function runFromEnvironment(): AgentRun | undefined {
  const fields: unknown = JSON.parse(process.env[RUN_VARIABLE] || "null");
  if (!isRecord(fields)) return undefined;
  const { root, handle, session, runtime } = fields;
  return { root: String(root), handle: String(handle), session: String(session), runtime: String(runtime) };
}
