import {
  type CommandDefinition,
  findRoot,
  type Invocation,
  JSON_OPTION,
  note,
  parseTimeout,
  printJson,
  printLines,
  ROOT_OPTION,
  withProgress,
} from "@nbs/core";
import type { ContinuedWorker } from "../continue.ts";
import { readSessionMetadata, type SessionMetadata } from "../session-metadata.ts";
import { hasWorktree } from "../worktree/record.ts";

const MISSING = "<missing>";

function launchLine(
  handle: string,
  { agent: { runtime, model, mode }, conversation, earlier }: ContinuedWorker,
): string {
  const words = [
    `NBS_HANDLE=${handle}`,
    model && runtime.hasModel && `NBS_MODEL=${model}`,
    runtime.name === "claude" ? "nbs-claude" : runtime.name,
    conversation === "resumed" && `--continue=${earlier.conversation}`,
    runtime.hooks && mode === "yolo" && "--dangerously-skip-permissions",
  ];
  return words.filter(Boolean).join(" ");
}

function notesOn(handle: string, { agent, reason, status }: ContinuedWorker): string[] {
  const attach = `nbs-agent attach ${handle}`;
  return [
    ...agent.notes.map(([label, text]) => `${label}: ${text}`),
    ...(reason ? [`Started fresh: ${reason}`] : []),
    ...(agent.runtime.hasModel ? [] : ["Its command runs again from the start."]),
    ...(status.state === "blocked" ? [`It is blocked: ${status.reason}. Answer it with: ${attach}`] : []),
    ...(status.state === "starting" ? [`It is not ready yet, and goes on starting. Look at it with: ${attach}`] : []),
  ];
}

export const continueCommand: CommandDefinition = {
  summary: "Start a worker, or any agent, again with its conversation",
  details:
    "A live one is ended first. A worker keeps its name, task file and log, and goes on with an unfinished task.",
  arguments: [{ name: "handle" }],
  options: {
    model: { value: "MODEL", help: "The model (default: the one that it last had)" },
    timeout: { value: "S", help: "How long to wait until it is ready (default: 120)" },
    root: ROOT_OPTION,
  },
  example: "nbs-workers continue parser-a3f1 --model=opus",
  async run(input: Invocation): Promise<void> {
    const { continueWorker } = await import("../continue.ts");
    const [root, name] = [findRoot(input.option("root")), input.arg("handle")];
    if (hasWorktree(root, name)) (await import("../worktree/git.ts")).forgetRepository();
    const options = { root, name, model: input.option("model"), timeoutMs: parseTimeout(input.option("timeout")) };
    const continued = await withProgress(`Starting ${name}`, () => continueWorker(options));
    const { earlier, agent, session } = continued;
    for (const line of notesOn(name, continued)) note(line);
    printLines([
      `Continuing agent '${name}':`,
      `  Session ID: ${earlier.conversation}`,
      `  Model: ${agent.model ?? "<default>"}`,
      `  Project: ${root}`,
      `  Session: ${earlier.session || MISSING}`,
      ...(earlier.wasAlive ? ["  Killing old nbs-ts session..."] : []),
      `  Spawning: ${launchLine(name, continued)}`,
      `  Continued successfully in nbs-ts session: ${session.handle}`,
    ]);
  },
};

function processStatus({ pid, alive }: SessionMetadata): string {
  if (pid === undefined) return "UNKNOWN (no PID recorded)";
  return alive ? "ALIVE" : `DEAD (PID ${pid} not running)`;
}

export const sessionCommand: CommandDefinition = {
  summary: "Show the conversation and terminal session that a worker, or any agent, last had",
  arguments: [{ name: "handle" }],
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-workers session parser-a3f1",
  run(input: Invocation): void {
    const handle = input.arg("handle");
    const found = readSessionMetadata({ root: findRoot(input.option("root")), handle });
    const row = {
      handle,
      file: found.file,
      session_id: found.conversation ?? null,
      model: found.model ?? null,
      started: found.started ?? null,
      session: found.session || null,
      project_root: found.project ?? null,
      pid: found.pid ?? null,
      alive: found.alive,
      session_alive: found.sessionAlive,
    };
    if (input.flag("json")) printJson([row]);
    else
      printLines([
        `Session metadata for '${handle}':`,
        `  File: ${row.file}`,
        `  Session ID: ${row.session_id ?? MISSING}`,
        `  Model: ${row.model ?? "<default>"}`,
        `  Started: ${row.started ?? MISSING}`,
        `  Session: ${row.session ?? MISSING}`,
        `  Project: ${row.project_root ?? MISSING}`,
        `  PID: ${row.pid ?? "<unknown>"}`,
        `  Status: ${processStatus(found)}`,
        `  Session: ${row.session_alive ? "ALIVE" : "NOT FOUND"}`,
      ]);
  },
};
