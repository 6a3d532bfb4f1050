// For a CLI with no transcript to read, `.nbs/history/<handle>.tokens.jsonl` has a line for each reply:
// `{schema_version, id, timestamp, tokens}`, with `tokens` as the CLI gave them. Like the history, it outlasts the agent.
import { statePath } from "@nbs/core";
import type { AgentId } from "../agent-id.ts";

export function tokenNotesPath({ root, handle }: AgentId): string {
  return statePath(root, "history", `${handle}.tokens.jsonl`);
}
