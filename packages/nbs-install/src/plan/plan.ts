// Decides everything, and writes nothing. A file that cannot be served is a problem, and the rest goes ahead.
import { errorCode, explain, isLink, NbsError } from "@nbs/core";
import { EditError } from "../edits/edit-error.ts";
import { checkWritable, hashOf, missingFolders } from "../engine/disk.ts";
import { type Intent, withChanges } from "../engine/journal.ts";
import { createResolver, type Resolver } from "../engine/links.ts";
import { type Entry, isOwnEntry, type Manifest } from "../engine/manifest.ts";
import { codexConfigs } from "../hosts/index.ts";
import type { Payload } from "../payload.ts";
import { type Site, stateFile } from "../place.ts";
import type { Change, Decision, Subject } from "./change.ts";
import { decideOwnFile } from "./own-file.ts";
import { decideBlock, decideRepair, decideSettings } from "./shared-file.ts";

export interface Plan {
  changes: Change[];
  /** The manifest before `changes`, with what needs no write: files adopted, and files that are gone. */
  manifest: Manifest;
  notes: string[];
  problems: string[];
}

interface Planning extends Plan {
  resolve: Resolver;
  owned: readonly Entry[];
}

function attempt(plan: Plan, path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (error instanceof EditError) plan.problems.push(`${path}: ${error.message}`);
    else if (error instanceof NbsError || errorCode(error)) plan.problems.push(explain(error));
    else throw error;
  }
}

function subjectsOf<T extends { path: string }>(
  plan: Planning,
  kind: Intent["kind"],
  targets: readonly T[],
): Subject<T>[] {
  const entries = plan.owned.filter((entry) => entry.kind === kind);
  const names = new Map<string, [string, ...string[]]>();
  for (const path of new Set([...targets, ...entries].map((one) => one.path).sort())) {
    attempt(plan, path, () => {
      const real = plan.resolve(path);
      const others = names.get(real);
      // The file's own name comes before that of a link to it.
      names.set(real, others && isLink(path) ? [...others, path] : [path, ...(others ?? [])]);
    });
  }
  return Array.from(names, ([real, paths]) => ({
    real,
    paths,
    wanted: targets.filter(({ path }) => paths.includes(path)),
    old: paths.flatMap((path) => entries.filter((entry) => entry.path === path))[0],
  }));
}

function planKind<T extends { path: string }>(
  plan: Planning,
  kind: Intent["kind"],
  targets: readonly T[],
  decide: (subject: Subject<T>) => Decision,
): void {
  const settled: Pick<Intent, "kind" | "paths" | "entries">[] = [];
  for (const subject of subjectsOf(plan, kind, targets)) {
    const { paths, real, wanted } = subject;
    attempt(plan, paths[0], () => {
      const decision = decide(subject);
      const { action, found, bytes, restore, entry, notes = [], problems = [] } = decision;
      const entries = entry && kind !== "repair" ? wanted.map(({ path }) => ({ kind, path, ...entry })) : [];
      if (action) {
        if (found) checkWritable(real, found);
        const hashes = { before: hashOf(found?.bytes), after: hashOf(bytes) };
        const hasDraft = bytes !== undefined && restore === undefined;
        const folders = missingFolders(paths[0], real);
        plan.changes.push({ ...decision, ...hashes, action, kind, paths, real, entries, hasDraft, folders });
      } else settled.push({ kind, paths, entries });
      plan.notes.push(...notes);
      plan.problems.push(...problems);
    });
  }
  plan.manifest = withChanges(plan.manifest, settled);
}

function foreignEntry(site: Site, { path }: Entry): string {
  const fix =
    site.scope === "local"
      ? "The entry is dropped."
      : "If a variable such as CLAUDE_CONFIG_DIR had moved the host's folder, set it again; else delete the entry.";
  return `${stateFile(site, "manifest")} lists ${path}, which is no place of NBS's and is left alone. ${fix}`;
}

/** The way from an install as it stands to one that holds `payload`, for `hosts`. */
export function planChanges(site: Site, manifest: Manifest, hosts: readonly string[], payload: Payload): Plan {
  const owned = manifest.entries.filter((entry) => isOwnEntry(site, entry));
  const dropped = hosts.length > 0 ? manifest.hosts.filter((host) => !hosts.includes(host)) : [];
  const plan: Planning = {
    changes: [],
    manifest: site.scope === "local" ? { ...manifest, entries: owned } : manifest,
    notes: [...dropped.map((host) => `${host} is no longer among the hosts, so its files go.`), ...payload.notes],
    problems: manifest.entries.filter((entry) => !owned.includes(entry)).map((entry) => foreignEntry(site, entry)),
    resolve: createResolver(site),
    owned,
  };
  // A global install has no business with the project that it is run from.
  const place = site.scope === "local" ? site.place : { ...site.place, root: site.place.home };
  const configs = hosts.includes("codex") ? codexConfigs(place).map((path) => ({ path })) : [];
  planKind(plan, "file", payload.files, decideOwnFile);
  planKind(plan, "block", payload.blocks, decideBlock);
  planKind(plan, "settings", payload.settings, (subject) => decideSettings(subject, site));
  planKind(plan, "repair", configs, decideRepair);
  return { changes: plan.changes, manifest: plan.manifest, notes: plan.notes, problems: [...new Set(plan.problems)] };
}
