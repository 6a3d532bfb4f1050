import { join } from "node:path";
import { ClosedPipeError, harmless, isTerminal, shellCommand, useColour, write } from "@nbs/core";
import { agentSession, LEAD_HANDLE } from "nbs-agent";
import type { InitOptions, Project } from "../project.ts";
import type { InitProgress } from "../run.ts";

function say(lines: readonly string[], prefix: string = ""): void {
  try {
    write(lines.map((line) => `${prefix}${isTerminal(1) ? harmless(line) : line}\n`).join(""));
  } catch (error) {
    // Stopping here would leave the project half made.
    if (!(error instanceof ClosedPipeError)) throw error;
  }
}

function fields({ displayName, chatName, root, id }: Project): string[] {
  return [`  Project:    ${displayName}`, `  Chat name:  ${chatName}`, `  Root:       ${root}`, `  Project ID: ${id}`];
}

export function reportProgress(progress: InitProgress, { dryRun, spawnOnly }: InitOptions): void {
  const prefix = useColour() ? "\x1b[36m[nbs-chat-init]\x1b[0m " : "[nbs-chat-init] ";
  if (progress.kind === "checked") {
    const modes = [...(dryRun ? ["DRY RUN"] : []), ...(spawnOnly ? ["SPAWN ONLY"] : [])];
    say(["", "NBS Init", ...fields(progress.project), ...modes.map((mode) => `  Mode:       ${mode}`), ""]);
  } else if (progress.kind === "planned") {
    say([`  [DRY-RUN] ${progress.text}`]);
  } else {
    say([progress.kind === "phase" ? progress.text : `  ${progress.text}`], prefix);
  }
}

function nextSteps({ root, chat }: Project, { dryRun, spawn = [] }: InitOptions): string[] {
  if (dryRun) return ["  Nothing was changed. Run this without --dry-run to go ahead."];
  const start = shellCommand(["nbs-team", "start", `--root=${root}`]);
  const lead = agentSession({ root, handle: LEAD_HANDLE });
  return [
    ...(lead?.alive ? [`  Talk to the lead:  nbs-ts attach ${lead.name}`] : []),
    spawn.includes("claude") ? `  Add the watchdog:  ${start}` : `  Start the team:    ${start}`,
    `  Sit with the team: ${shellCommand(["nbs-chat-terminal", `--root=${root}`])}`,
    `  Start a worker:    ${shellCommand(["nbs-workers", "spawn", "my-task", root, "what to do"])}`,
    `  Read the chat:     ${shellCommand(["nbs-chat", "read", chat])}`,
  ];
}

export function reportSummary(project: Project, options: InitOptions): void {
  say([
    "",
    `=== NBS Init Complete ===${options.dryRun ? " (dry run)" : ""}`,
    ...fields(project),
    "",
    "Components:",
    `  Bus:        ${project.bus}/`,
    `  Chat:       ${project.chat}`,
    `  Scribe log: ${project.log}`,
    `  Config:     ${join(project.bus, "config.yaml")}`,
    "",
    "Next steps:",
    ...nextSteps(project, options),
  ]);
}
