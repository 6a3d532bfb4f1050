// What the checks of nbs-install's work share.
import { explain, VERSION } from "@nbs/core";
import { type InstallReport, update } from "../install.ts";
import { type InstallRecord, installedScopes, listInstalls } from "../installed.ts";
import type { Place } from "../payload.ts";
import { count, type Examination, type Fault, RUN_FIX, skipped } from "./check.ts";
import { compareVersions } from "./tested-clis.ts";

export interface Install extends InstallRecord {
  /** The command that brings it up to date. */
  updateCommand: string;
  /** What that would do, or why it cannot say. */
  preview: InstallReport | string;
  /** The same as a fix where that is safe, and else as advice. */
  cure: Pick<Fault, "remedy" | "fix">;
}

/** None if a manifest cannot be read, which its own check reports. */
export function readableInstalls(place: Place): InstallRecord[] {
  try {
    return listInstalls(place);
  } catch {
    return [];
  }
}

export const isFromNewerNbs = ({ version }: InstallRecord): boolean => compareVersions(version, VERSION) > 0;

/** An update makes a backup where it would replace the user's text. That, like a change of hosts, is theirs to choose. */
function isSafe({ changes, hosts }: InstallReport, record: InstallRecord): boolean {
  const replacesEdits = changes.some(({ kind, backup }) => kind !== "repair" && backup !== undefined);
  return !replacesEdits && [...hosts].sort().join() === [...record.hosts].sort().join();
}

async function describe(place: Place, record: InstallRecord): Promise<Install> {
  const { scope, version } = record;
  const updateCommand = `nbs-install update --scope=${scope}`;
  const preview = await update(place, scope, { dryRun: true }).catch(explain);
  const run = async (): Promise<string> => {
    const { changes, problems } = await update(place, scope);
    const copies = changes.flatMap(({ path, backup }) => (backup ? `The earlier ${path} is kept as ${backup}.` : []));
    return [
      `Updated the ${scope} install, which changed ${count(changes.length, "file")}.`,
      ...copies,
      ...problems,
    ].join(" ");
  };
  const known = { ...record, updateCommand, preview };
  if (isFromNewerNbs(record))
    return { ...known, cure: { remedy: `Update NBS to ${version}, then run: ${updateCommand}` } };
  if (typeof preview !== "string" && isSafe(preview, record)) {
    return { ...known, cure: { remedy: RUN_FIX, fix: { id: updateCommand, run } } };
  }
  return { ...known, cure: { remedy: `Run this, which saves what you changed as .bak.<n>: ${updateCommand}` } };
}

const described: WeakMap<Place, Promise<Install[]>> = new WeakMap();

/** Each round of checks has a `place` of its own, and plans the updates once. */
export async function examineInstalls(
  place: Place,
  summarise: (installs: readonly Install[]) => string,
  faultsOf: (install: Install) => Fault[],
): Promise<Examination> {
  const pending = described.get(place) ?? Promise.all(readableInstalls(place).map((record) => describe(place, record)));
  described.set(place, pending);
  const installs = await pending;
  if (installs.length === 0) {
    const isUnreadable = installedScopes(place).length > 0;
    return skipped(isUnreadable ? "The install's manifest cannot be read" : "No install into host CLIs to check");
  }
  return { summary: summarise(installs), faults: installs.flatMap(faultsOf) };
}
