// A run is a list of steps. `check` says whether a step has work to do, and changes nothing.
import { explain, failure, VERSION } from "@nbs/core";
import type { Site } from "../place.ts";
import type { Change } from "../plan/change.ts";
import type { Plan } from "../plan/plan.ts";
import { newRunId } from "./drafts.ts";
import { hasHappened, type Journal, writeJournal } from "./journal.ts";
import type { Manifest } from "./manifest.ts";
import { discardDrafts, settle } from "./settle.ts";
import { afterRun, type State } from "./state.ts";
import { stageChange, swapChange } from "./swap.ts";

export interface Step {
  title: string;
  check(): boolean;
  run(): void | Promise<void>;
}

export interface Run {
  site: Site;
  hosts: readonly string[];
  state: State;
  plan: Plan;
  /** The changes that could not be swapped in, with the reason. */
  failed: Map<Change, string>;
}

const SWAPS: readonly [Change["kind"], string][] = [
  ["file", "Skills, commands and roles"],
  ["block", "Instruction files"],
  ["settings", "Host settings"],
  ["repair", "Codex's configuration"],
];

function stage({ site, plan, state }: Run, journal: Journal): void {
  writeJournal(site, journal);
  try {
    for (const [index, change] of plan.changes.entries()) stageChange(change, journal.id, index);
    writeJournal(site, { ...journal, staged: true });
  } catch (error) {
    // First, as a full disk needs the room.
    discardDrafts(site, journal);
    settle(site, state.manifest, afterRun(state.manifest, journal, []), journal);
    throw failure("Cannot stage the files", error);
  }
}

function swap({ plan, failed }: Run, journal: Journal, kind: Change["kind"]): void {
  for (const [index, change] of plan.changes.entries()) {
    try {
      if (change.kind === kind) swapChange(change, journal.id, index);
    } catch (error) {
      failed.set(change, explain(failure(`Cannot change ${change.paths[0]}`, error)));
    }
  }
}

function finalManifest({ plan, hosts, failed }: Run, journal: Journal): Manifest {
  // A swap that failed may have got half way.
  const happened = plan.changes.filter(
    (change, index) => !failed.has(change) || hasHappened({ ...journal, staged: true }, change, index),
  );
  return { ...afterRun(plan.manifest, journal, happened), version: VERSION, hosts };
}

export function stepsOf(run: Run): Step[] {
  const { site, hosts, state, plan } = run;
  const { changes } = plan;
  const folders = [...new Set(changes.flatMap((change) => change.folders))];
  const journal: Journal = { id: newRunId(), staged: false, hosts, folders, changes };
  const isNews = (): boolean => JSON.stringify(finalManifest(run, journal)) !== JSON.stringify(state.manifest);
  return [
    { title: "Staging", check: (): boolean => changes.length > 0, run: (): void => stage(run, journal) },
    ...SWAPS.map(
      ([kind, title]): Step => ({
        title,
        check: (): boolean => changes.some((change) => change.kind === kind),
        run: (): void => swap(run, journal, kind),
      }),
    ),
    {
      title: "Manifest",
      check: (): boolean => changes.length > 0 || (hosts.length === 0 ? state.exists : isNews()),
      run: (): void => settle(site, state.manifest, finalManifest(run, journal), journal),
    },
  ];
}
