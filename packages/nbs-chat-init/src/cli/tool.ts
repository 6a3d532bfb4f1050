import type { Invocation, SingleCommandTool } from "@nbs/core";
import { RUNTIME_OPTIONS } from "nbs-agent";
import { initProject } from "../init.ts";
import type { InitOptions, TeamMember } from "../project.ts";
import { confirmOnStdin } from "./confirm.ts";
import { reportProgress, reportSummary } from "./report.ts";

const TEAM: readonly TeamMember[] = ["scribe", "pythia", "claude"];

async function run(input: Invocation): Promise<void> {
  const options: InitOptions = {
    name: input.option("name") ?? "",
    root: input.option("root"),
    projectName: input.option("project-name"),
    dryRun: input.flag("dry-run"),
    compactLog: input.flag("compact-log"),
    spawn: TEAM.filter((member) => input.flag("spawn-all") || input.flag(`spawn-${member}`)),
    spawnOnly: input.flag("spawn-only"),
    runtime: input.option("runtime"),
    model: input.option("model"),
  };
  const project = await initProject(options, {
    confirm: input.flag("force") ? (): boolean => true : confirmOnStdin,
    onProgress: (progress): void => reportProgress(progress, options),
  });
  reportSummary(project, options);
}

export const initTool: SingleCommandTool = {
  name: "nbs-chat-init",
  headline: "Usage: nbs-chat-init --name=NAME [OPTIONS]",
  exitCodes: "0=success 1=error-or-cancelled 4=bad-arguments",
  wording: { unknownOption: (word: string): string => `Error: Unknown argument: ${word}` },
  command: {
    summary: "Set a folder up for an NBS team: a bus, a chat and a decision log. It can also start the agents.",
    details: "In a folder that is already set up, it first kills that project's agents and deletes their state.",
    options: {
      name: { value: "NAME", help: "The chat's name, from which the other names are made (required)" },
      root: { value: "PATH", help: "The project (default: this folder)" },
      "project-name": { value: "NAME", help: "The name to show (default: the folder's)" },
      force: { help: "Do not ask before deleting an earlier run" },
      "dry-run": { help: "List what would be done, and change nothing" },
      "spawn-scribe": { help: "Start the scribe" },
      "spawn-pythia": { help: "Start pythia" },
      "spawn-all": { help: "Start the team of the settings, else the scribe, pythia and the lead" },
      "spawn-only": { help: "Keep all state, and only start the agents that are not running" },
      "compact-log": { help: "Archive the decision log, however short it is" },
      ...RUNTIME_OPTIONS,
    },
    example: "nbs-chat-init --name=dev --spawn-all",
    run,
  },
};
