import { statSync } from "node:fs";
import { join } from "node:path";
import {
  enclosingProject,
  ensureFolder,
  isFolder,
  NotFoundError,
  statePath,
  UsageError,
  unlessMissing,
} from "@nbs/core";

const MAX_PATH_BYTES = 4095;

function adviceOnMissingBus(): string {
  const root = unlessMissing(() => enclosingProject("."));
  const bus = root && statePath(root, "events");
  // Where a project has its bus, nbs-chat-init would be bad advice: it ends the run.
  return bus && isFolder(bus) ? `This project's bus is ${bus}` : "Create it, or run nbs-chat-init.";
}

export function requireBus(dir: string): void {
  if (Buffer.byteLength(dir) > MAX_PATH_BYTES) throw new UsageError("events directory path too long. Shorten it.");
  const stats = unlessMissing(() => statSync(dir.replace(/(?<=[^/])\/+$/, "")));
  if (!stats) throw new NotFoundError(`events directory not found: ${dir}. ${adviceOnMissingBus()}`);
  if (!stats.isDirectory()) throw new NotFoundError(`not a directory: ${dir}. Name the folder, such as .nbs/events.`);
}

export function processedFolder(dir: string): string {
  return join(dir, "processed");
}

export function ensureProcessedFolder(dir: string): void {
  ensureFolder(processedFolder(dir), 0o755);
}

export function isFile(path: string): boolean {
  return unlessMissing(() => statSync(path, { throwIfNoEntry: false }))?.isFile() ?? false;
}
