// The team as a screen shows it. It is plain JSON, so that it can cross a network.
import type { OpenApproval, RemoteNode } from "nbs-agent";

export interface MemberView {
  handle: string;
  kind: "agent" | "worker";
  runtime: string | null;
  role: string | null;
  /** As `nbs-team status` words it, such as `working`, `blocked` or `completed`. */
  state: string;
  /** When that began, in ISO 8601. */
  since: string | null;
  /** Messages for it that have no receipt yet. */
  queued: number;
  /** Why it is blocked. */
  reason: string | null;
  /** Whether its session runs. */
  alive: boolean;
  /** False if NBS cannot deliver messages to its runtime. */
  hears?: boolean;
  /** Whether it is also given messages that do not mention it. */
  listens?: "mentions" | "all";
}

export interface TeamView {
  /** The name of the project's folder. */
  project: string;
  chat: string | null;
  paused: boolean;
  members: MemberView[];
  /** The team's other nodes, with their members. Absent if there are none. */
  nodes?: RemoteNode[];
  approvals: OpenApproval[];
  /** What to do next, the most pressing first. */
  attention: { text: string; command: string; needs_human: boolean }[];
}
