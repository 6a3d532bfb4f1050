import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { Message } from "./opencode-api.ts";

/** Notes what a finished reply cost, a subagent's too. The file is described in `tokens/notes.ts`. */
export function noteTokens(file: string, { id, time, tokens }: Message): void {
  if (!tokens || !time.completed) return;
  const note = { schema_version: 1, id, timestamp: new Date(time.completed).toISOString(), tokens };
  mkdirSync(dirname(file), { recursive: true });
  appendFileSync(file, `${JSON.stringify(note)}\n`, { mode: 0o600 });
}
