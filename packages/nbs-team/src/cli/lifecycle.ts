import {
  type CommandDefinition,
  EXIT,
  findRoot,
  type Invocation,
  note,
  print,
  ROOT_OPTION,
  warn,
  withProgress,
} from "@nbs/core";
import { isPaused, RUNTIME_OPTIONS } from "nbs-agent";
import type { MemberPlan } from "../members.ts";
import { pauseTeam, resumeTeam } from "../pause.ts";
import type { MemberOutcome, StartCallbacks } from "../start.ts";
import { existingProject } from "./project.ts";

const CONVERSATIONS = { resumed: "resumed", fresh: "started fresh", new: "started" } as const;

function reporting(): StartCallbacks {
  const said = new Set<string>();
  return {
    onPlanned(members: readonly MemberPlan[]): void {
      for (const [label, text] of members.flatMap(({ plan }) => plan.notes)) {
        const line = `${label}: ${text}`;
        if (!said.has(line) && !/^Role: [\w-]+$/.test(line)) note(line);
        said.add(line);
      }
    },
    onOutcome({ handle, outcome, conversation = "new", reason, problem }: MemberOutcome): void {
      if (reason) warn(`${handle} could not resume, and starts fresh with the recent chat and decisions: ${reason}.`);
      if (problem) warn(problem);
      print(
        `${handle} ${outcome === "ready" ? CONVERSATIONS[conversation] : outcome === "running" ? "already running" : outcome}`,
      );
    },
  };
}

function conclude(root: string, outcomes: readonly MemberOutcome[]): number {
  if (isPaused(root)) warn("the team is paused, so it gets no messages. To go on, run: nbs-team resume");
  return outcomes.some(({ problem }) => problem) ? EXIT.failed : EXIT.done;
}

export const startCommand: CommandDefinition = {
  summary: "Start who is missing, each with its own conversation, and the watcher",
  details:
    "The team is that of the team setting, else the lead, the scribe and pythia. Exit 1 if one is blocked or fails.",
  options: { ...RUNTIME_OPTIONS, root: ROOT_OPTION },
  example: "nbs-team start",
  async run(input: Invocation): Promise<number> {
    const { startTeam } = await import("../start.ts");
    const root = findRoot(input.option("root"));
    const flags = { runtime: input.option("runtime"), model: input.option("model") };
    return conclude(root, await withProgress("Starting the team", () => startTeam(root, flags, reporting())));
  },
};

export const restartCommand: CommandDefinition = {
  summary: "Start one agent or worker again, or every agent; each keeps its conversation and messages",
  arguments: [{ name: "handle", optional: true }],
  options: { root: ROOT_OPTION },
  example: "nbs-team restart scribe",
  async run(input: Invocation): Promise<number> {
    const { restartTeam } = await import("../start.ts");
    const [root, handle] = [existingProject(input), input.optionalArg("handle")?.replace(/^@/, "")];
    return conclude(root, await withProgress("Restarting", () => restartTeam(root, handle, reporting())));
  },
};

export const stopCommand: CommandDefinition = {
  summary: "End the watcher, the relay and every agent and worker of this project; no state is deleted",
  options: { root: ROOT_OPTION },
  example: "nbs-team stop",
  async run(input: Invocation): Promise<void> {
    const { stopTeam } = await import("../stop.ts");
    const root = existingProject(input);
    for (const handle of await withProgress("Stopping the team", () => stopTeam(root))) print(`${handle} stopped`);
  },
};

export const pauseCommand: CommandDefinition = {
  summary: "Hold all messages, restarts and triggers; running turns go on to their end",
  options: { root: ROOT_OPTION },
  example: "nbs-team pause",
  run: (input: Invocation): void => print(pauseTeam(existingProject(input)) ? "paused" : "already paused"),
};

export const resumeCommand: CommandDefinition = {
  summary: "End a pause; what was held is delivered",
  options: { root: ROOT_OPTION },
  example: "nbs-team resume",
  run: (input: Invocation): void => print(resumeTeam(existingProject(input)) ? "resumed" : "not paused"),
};

export const watchCommand: CommandDefinition = {
  summary: "Restart agents that die, and fire the triggers; start runs this for you",
  options: { root: ROOT_OPTION },
  example: "nbs-team watch",
  run: async (input: Invocation): Promise<void> =>
    (await import("../watch/watch.ts")).runWatcher(existingProject(input)),
};
