import { setTimeout as pause } from "node:timers/promises";
import { steadyNow } from "@nbs/core";

const PATIENCE_MS = 150_000;

/** `until` for checks that start a program or read the process table. Says whether it came true. */
export async function comesTrue(check: () => boolean | Promise<boolean>, everyMs: number = 200): Promise<boolean> {
  for (const deadline = steadyNow() + PATIENCE_MS; steadyNow() < deadline; await pause(everyMs)) {
    if (await check()) return true;
  }
  return false;
}
