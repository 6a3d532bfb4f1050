// The commands that start, drive and remove sessions.
import {
  checkSize,
  type Invocation,
  print,
  printJson,
  printLines,
  readLimited,
  textArgument,
  withProgress,
} from "@nbs/core";
import { attachSession, isInteractive } from "../attach/attach.ts";
import { createSession } from "../create.ts";
import { collectGarbage } from "../gc.ts";
import { sendInput } from "../input.ts";
import { killSession } from "../kill.ts";
import { lookUp } from "../lookup.ts";
import { numberOption } from "./values.ts";

export async function create(call: Invocation): Promise<void> {
  const { handle } = await createSession({
    command: textArgument(call.args("command").join(" "), "command"),
    name: call.option("name"),
    cwd: call.option("cwd"),
    onExit: call.option("on-exit"),
  });
  print(handle);
}

export function send(call: Invocation): Promise<void> {
  const words = call.args("text").join(" ");
  const text = words === "-" ? readLimited(0, "text") : Buffer.from(words);
  checkSize(text, "text");
  return sendInput(lookUp(call.arg("handle"), "change").handle, Buffer.concat([text, Buffer.from("\r")]));
}

export function attach(call: Invocation): Promise<void> {
  const readOnly = call.flag("read-only");
  const { handle } = lookUp(call.arg("handle"), isInteractive() && !readOnly ? "change" : "look");
  return attachSession(handle, { readOnly });
}

export function kill(call: Invocation): Promise<void> {
  const { handle } = lookUp(call.arg("handle"), "change");
  return withProgress(`Ending session ${handle}`, () => killSession(handle));
}

export function gc(call: Invocation): void {
  const { removed, alive, recentDead } = collectGarbage(numberOption(call, "hours", 0, 8760) ?? 4);
  const rows = removed.map(({ session: { handle, name }, deadHours }) => ({
    handle,
    name: name ?? null,
    dead_hours: deadHours,
  }));
  if (call.flag("json")) printJson(rows);
  else {
    printLines([
      ...rows.map(({ handle, name, dead_hours }) => `gc: removed ${handle} (${name ?? "-"}), dead for ${dead_hours}h`),
      `gc: removed ${rows.length} sessions, kept ${alive} alive + ${recentDead} recent dead`,
    ]);
  }
}
