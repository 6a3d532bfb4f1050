import { spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { constants } from "node:os";
import { discardDraft, errorCode, explain, failure, NbsError, note, writeDraft } from "@nbs/core";
import type { EventWithPayload } from "../event.ts";
import { claimEvent } from "../take.ts";
import { BUS_EXIT } from "./arguments.ts";

/** A file, not a pipe: the command may leave it unread, and still has all of it if the taker is killed. */
function openPayload(dir: string, { name, payload }: EventWithPayload): number {
  let draft: string | undefined;
  try {
    draft = writeDraft(dir, payload === "" ? "" : `${payload}\n`);
    return openSync(draft, "r");
  } catch (error) {
    throw failure(`cannot take ${name}`, error);
  } finally {
    if (draft) discardDraft(draft);
  }
}

function adviceOnMissing(program: string): string {
  return /[\s|&;<>]/.test(program)
    ? "It is run without a shell: for a command line, put sh -c before it."
    : "Check its name and PATH.";
}

/** The exit codes are a shell's. */
function cannotRun(program: string, { name }: EventWithPayload, cause: unknown): NbsError {
  const isMissing = errorCode(cause) === "ENOENT";
  const why = isMissing ? `command not found. ${adviceOnMissing(program)}` : explain(cause).replace(`${program}: `, "");
  return new NbsError(`cannot run ${program}: ${why} ${name} stays pending.`, {
    cause,
    exitCode: isMissing ? BUS_EXIT.commandNotFound : BUS_EXIT.commandNotRunnable,
  });
}

function run(program: string, args: readonly string[], event: EventWithPayload, stdin: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const env = {
      ...process.env,
      NBS_EVENT_NAME: event.name,
      NBS_EVENT_SOURCE: event.source,
      NBS_EVENT_TYPE: event.type,
      NBS_EVENT_PRIORITY: event.priority,
    };
    // The event is about to be free for another taker, so its command should end too.
    process.once("SIGTERM", () => {
      child.kill("SIGTERM");
      process.kill(process.pid, "SIGTERM");
    });
    const child = spawn(program, args, { env, stdio: [stdin, "inherit", "inherit"] });
    child.on("error", reject);
    child.on("exit", (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));
  });
}

export async function takeAndRun(
  dir: string,
  type: string | undefined,
  program: string,
  args: readonly string[],
): Promise<number> {
  const claim = claimEvent(dir, { type });
  if (!claim) throw new NbsError("No event to take", { prefix: "", exitCode: BUS_EXIT.eventNotFound });
  const { event } = claim;
  const stdin = openPayload(dir, event);
  const code = await run(program, args, event, stdin).catch((error: unknown): never => {
    throw cannotRun(program, event, error);
  });
  closeSync(stdin);
  if (code !== 0) {
    note(`Error: ${program} exited ${code}, so ${event.name} is not acknowledged`);
    return code;
  }
  try {
    claim.acknowledge();
  } catch (cause) {
    throw new NbsError(`${explain(cause)} The command has run, and the event is still pending.`, { cause });
  }
  return code;
}
