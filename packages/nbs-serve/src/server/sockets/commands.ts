import { NbsError, NotFoundError, UsageError } from "@nbs/core";
import { listApprovals } from "nbs-agent";
import { readSession, resizeSession, type SessionInfo, sendInput } from "nbs-ts";
import { SessionCommand } from "../../api/frames.ts";
import type { ServerContext } from "../context.ts";
import { answer } from "../views.ts";

/** A terminal takes a smaller size for an unknown one. */
const SMALLEST = 2;

function parseCommand(text: string): SessionCommand {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new UsageError("The frame is not JSON. Send one JSON object in each.");
  }
  const { data, error } = SessionCommand.safeParse(json);
  if (data) return data;
  const [issue] = error.issues;
  throw new UsageError(`Invalid frame: ${[issue?.path.join("."), issue?.message].filter(Boolean).join(": ")}`);
}

/** Does what a client's frame asks of an agent. */
export async function obey(
  context: ServerContext,
  handle: string,
  terminal: SessionInfo | undefined,
  text: string,
): Promise<void> {
  const command = parseCommand(text);
  if (command.type === "answer") {
    if (!listApprovals(context.root).some((open) => open.id === command.approval && open.handle === handle)) {
      throw new NotFoundError(`'${handle}' has no open request with that id. It may have been answered.`);
    }
    await answer(context, command.approval, command.answer);
    return;
  }
  if (!terminal || !readSession(terminal.handle)?.alive) throw new NbsError(`'${handle}' is not running.`);
  if (command.type === "input") return sendInput(terminal.handle, command.data);
  const [columns, rows] = [Math.max(SMALLEST, command.columns), Math.max(SMALLEST, command.rows)];
  return resizeSession(terminal.handle, { columns, rows });
}
