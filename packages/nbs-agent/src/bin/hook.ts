// What an agent CLI's hooks run: hook <root> <handle> <session> <runtime> [command...], with the event as JSON on
// stdin. The command gets the agent's last message at the end of each turn. It never exits 2, which would block the agent.
import { isRecord, readChunks, reportError } from "@nbs/core";
import { findRuntime } from "../runtimes/registry.ts";
import { updateState } from "../state.ts";

async function main([root = "", handle = "", session = "", name, program, ...args]: string[]): Promise<void> {
  const event: unknown = JSON.parse(Buffer.concat([...readChunks(0)]).toString());
  if (!isRecord(event)) return;
  const runtime = findRuntime(name);
  const input = runtime.finalMessage?.(event);
  if (program !== undefined && input !== undefined) {
    process
      .getBuiltinModule("node:child_process")
      .spawnSync(program, args, { input, stdio: ["pipe", "ignore", "inherit"] });
  }
  await updateState({ root, handle }, session, "hook", (current) => runtime.onHook?.(event, current));
}

main(process.argv.slice(2)).catch((error: unknown): void => {
  process.exitCode = Math.min(reportError(error), 1);
});
