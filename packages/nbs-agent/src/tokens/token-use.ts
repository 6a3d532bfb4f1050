import type { AgentId } from "../agent-id.ts";

export interface TokenUse {
  /** Not counting those read from or written to a cache. */
  input: number;
  /** Reasoning too. */
  output: number;
  cache_read: number;
  cache_write: number;
}

/** What the CLI's own transcripts record for an agent since a time; `undefined` where they record nothing. */
export async function tokenUse(agent: AgentId, since?: Date): Promise<TokenUse | undefined> {
  return (await import("./count.ts")).countTokens(agent, since);
}
