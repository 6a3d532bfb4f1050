import { basename, dirname, join, resolve } from "node:path";
import {
  type ArgumentDefinition,
  expandHome,
  type Invocation,
  isFolder,
  isProject,
  NotFoundError,
  parseInteger,
  UsageError,
} from "@nbs/core";
import { requireBus } from "../folder.ts";

export const BUS_EXIT = {
  eventNotFound: 3,
  duplicate: 5,
  timedOut: 6,
  commandNotRunnable: 126,
  commandNotFound: 127,
} as const;
export const DIR: ArgumentDefinition = { name: "dir" };

function isStateFolder(dir: string): boolean {
  const path = resolve(dir);
  return basename(path) === ".nbs" && (isProject(dirname(path)) || isFolder(join(path, "events")));
}

/** The bus that the command names, which must exist. */
export function busFolder(invocation: Invocation): string {
  const dir = expandHome(invocation.arg("dir"));
  requireBus(dir);
  if (isStateFolder(dir)) {
    throw new NotFoundError(`${dir} is a project's state folder, not its bus. Use ${join(dir, "events")}`);
  }
  return dir;
}

export function integerOption(invocation: Invocation, name: string, min: number): number | undefined {
  const text = invocation.option(name);
  if (text === undefined) return undefined;
  const value = parseInteger(text || "0", min);
  if (value !== undefined) return value;
  throw new UsageError(`invalid --${name} value: ${text}. Give a whole number, ${min} or more.`);
}
