// Install, update and uninstall are one thing: making an install hold a payload, which may be empty.
import { dirname } from "node:path";
import { ensureFolder, ensureStateFolders, removeFile, UsageError, withLock } from "@nbs/core";
import type { Payload } from "../payload.ts";
import { isHomeFolder, type Site, stateFile } from "../place.ts";
import { planChanges } from "../plan/plan.ts";
import { isTaken } from "./links.ts";
import { type InstallReport, reportOf } from "./report.ts";
import { settle } from "./settle.ts";
import { readInstallState } from "./state.ts";
import { type Run, type Step, stepsOf } from "./steps.ts";

export type StepReporter = (index: number, state: "running" | "done" | "skipped" | "failed") => void;

export interface ApplyOptions {
  dryRun?: boolean;
  /** Wraps the steps, to show them as they run. */
  progress?(titles: readonly string[], work: (report: StepReporter) => Promise<void>): Promise<void>;
}

export interface Goal {
  hosts: readonly string[];
  payload: Payload;
  /** Steps to take before any file changes. */
  first?: readonly Step[];
}

const RESUMED = "An earlier run was interrupted. This one starts from where it stopped.";

function prepare(site: Site, { hosts, payload }: Goal): Run {
  const state = readInstallState(site);
  return { site, hosts, state, plan: planChanges(site, state.manifest, hosts, payload), failed: new Map() };
}

async function runSteps(run: Run, steps: readonly Step[], report: StepReporter): Promise<void> {
  for (const [index, step] of steps.entries()) {
    if (!step.check()) {
      report(index, "skipped");
      continue;
    }
    const failures = run.failed.size;
    report(index, "running");
    try {
      await step.run();
    } catch (error) {
      report(index, "failed");
      throw error;
    }
    report(index, run.failed.size > failures ? "failed" : "done");
  }
}

async function applyLocked(site: Site, goal: Goal, { progress }: ApplyOptions): Promise<InstallReport> {
  const { manifest, journal } = readInstallState(site);
  if (journal) settle(site, manifest, manifest, journal);
  const run = prepare(site, goal);
  if (journal) run.plan.notes.unshift(RESUMED);
  const steps = [...(goal.first ?? []), ...stepsOf(run)];
  const work = (report: StepReporter): Promise<void> => runSteps(run, steps, report);
  const titles = steps.map(({ title }) => title);
  await (progress ? progress(titles, work) : work(() => undefined));
  return reportOf(run, false);
}

export async function applyPayload(site: Site, goal: Goal, options: ApplyOptions = {}): Promise<InstallReport> {
  if (site.scope === "local" && isHomeFolder(site.place)) {
    throw new UsageError(`${site.place.root} is your home folder, not a project. Go to one, or add --scope=global.`);
  }
  const dryRun = options.dryRun ?? false;
  const lock = stateFile(site, "lock");
  // A run with nothing to do takes no lock, and so leaves no trace. Any other plans again once it is its turn.
  const preview = prepare(site, goal);
  const steps = [...(goal.first ?? []), ...stepsOf(preview)];
  if (preview.state.journal) preview.plan.notes.unshift(RESUMED);
  const hasWork = preview.state.journal !== undefined || isTaken(lock) || steps.some((step) => step.check());
  if (dryRun || !hasWork) return reportOf(preview, dryRun);
  if (site.scope === "local") ensureStateFolders(site.place.root);
  else ensureFolder(dirname(lock));
  return withLock(lock, () => applyLocked(site, goal, options).finally(() => removeFile(lock)));
}
