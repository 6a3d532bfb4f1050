import type { MemberView, TeamView } from "nbs-team";
import { picker } from "./panels/picker.ts";
import type { Flow, Step } from "./panels/step.ts";

function workersOf(team: TeamView | undefined): MemberView[] {
  return (team?.members ?? []).filter(({ kind }) => kind === "worker");
}

export function workerNames(team: TeamView | undefined): string[] {
  return workersOf(team).map(({ handle }) => handle);
}

export function pickWorker(
  team: TeamView | undefined,
  title: string,
  verb: string,
  next: (name: string) => Step,
): Step {
  if (!team) throw new Error("The team has not been read yet. Give the worker's name, or try again.");
  const options = workersOf(team).map(({ handle, state }) => ({ value: handle, label: handle, note: state }));
  if (options.length === 0) throw new Error("There are no workers. /spawn starts one.");
  return picker({ title, options, verb, onPick: (name: string, flow: Flow): void => flow.show(next(name)) });
}
