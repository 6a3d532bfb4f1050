// What an agent CLI's hooks run, with the event as JSON on stdin. Exit 2 means something to the CLIs, so only the
// waker, `hook wake`, uses it.
import { isRecord, note, readChunks, reportError, write } from "@nbs/core";
import { runHook } from "../hook/hook.ts";
import { runFromEnvironment } from "../run.ts";

const WAKE = 2;

async function main(mode: string | undefined): Promise<number> {
  const input = Buffer.concat([...readChunks(0)]).toString();
  const run = runFromEnvironment();
  if (!run) return 0;
  if (mode === "wake") {
    const text = await (await import("../hook/waker.ts")).runWaker(run);
    if (text !== undefined) note(text);
    return text === undefined ? 0 : WAKE;
  }
  const raw: unknown = JSON.parse(input);
  const output = isRecord(raw) ? await runHook(run, raw) : undefined;
  if (output) write(`${JSON.stringify(output)}\n`);
  return 0;
}

main(process.argv[2]).then(
  (code: number): void => process.exit(code),
  (error: unknown): void => process.exit(Math.min(reportError(error), 1)),
);
