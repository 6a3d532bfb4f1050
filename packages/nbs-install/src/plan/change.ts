import { basename, dirname } from "node:path";
import { isLink, listFolder } from "@nbs/core";
import { type Found, readFound } from "../engine/disk.ts";
import type { Intent } from "../engine/journal.ts";
import type { Entry } from "../engine/manifest.ts";

/** One real file, with all that the payload and the manifest say of it under any name. */
export interface Subject<T> {
  paths: [string, ...string[]];
  real: string;
  wanted: T[];
  old: Entry | undefined;
}

export type Action = "add" | "update" | "remove" | "restore" | "repair";

/** What to do about a subject. Without an action, only the manifest may change. */
export interface Decision {
  action?: Action;
  found?: Found;
  /** What the file holds afterwards; nothing if it goes. */
  bytes?: Buffer;
  /** Where what it holds now is kept. NBS's own files move there, and the user's are copied. */
  backup?: string;
  /** The backup that moves back into its place. */
  restore?: string;
  /** What the manifest says of each wanted path. */
  entry?: Omit<Entry, "kind" | "path">;
  notes?: string[];
  problems?: string[];
}

export type Change = Intent & Decision & { action: Action; real: string; folders: string[] };

export const backupPath = (real: string, number: number): string => `${real}.bak.${number}`;

function backupNumbers(real: string): number[] {
  const start = `${basename(real)}.bak.`;
  const ends = listFolder(dirname(real)).flatMap((name) => (name.startsWith(start) ? name.slice(start.length) : []));
  return ends.filter((end) => /^\d{1,9}$/.test(end)).map(Number);
}

/** Above all that are there, so that the highest is the latest. */
export function nextBackupNumber(real: string, reserved: number = 0): number {
  return Math.max(reserved, ...backupNumbers(real)) + 1;
}

/** Where to copy a file before an edit. A run that was killed may have made that very copy. */
export function copyPath(real: string, { bytes }: Found): string {
  const next = nextBackupNumber(real);
  const latest = backupPath(real, next - 1);
  return !isLink(latest) && readFound(latest)?.bytes.equals(bytes) ? latest : backupPath(real, next);
}
