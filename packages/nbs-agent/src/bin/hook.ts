// What an agent CLI's hooks run: hook <root> <handle> <session> <runtime>, with the event as JSON on stdin.
// It never exits 2, which would block the agent's work.
import { isRecord, readChunks, reportError } from "@nbs/core";
import { findRuntime } from "../runtimes/registry.ts";
import { updateState } from "../state.ts";

async function main([root = "", handle = "", session = "", runtime]: string[]): Promise<void> {
  const event: unknown = JSON.parse(Buffer.concat([...readChunks(0)]).toString());
  if (!isRecord(event)) return;
  await updateState({ root, handle }, session, (current) => findRuntime(runtime).onHook?.(event, current));
}

main(process.argv.slice(2)).catch((error: unknown): void => {
  process.exitCode = Math.min(reportError(error), 1);
});
