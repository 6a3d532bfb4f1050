import {
  type CommandDefinition,
  EXIT,
  findRoot,
  type Invocation,
  JSON_OPTION,
  note,
  parseTimeout,
  print,
  printJson,
  printLines,
  ROOT_OPTION,
  textArgument,
  withProgress,
} from "@nbs/core";
import { RUNTIME_OPTIONS } from "nbs-agent";
import { finishFromMessage, finishWorker, parseFinalState } from "../finish.ts";
import { settle } from "../settle.ts";
import { waitForWorkers } from "../wait.ts";
import { workerArgument } from "./worker-argument.ts";
import { removalLines } from "./worktree-commands.ts";

export const spawnCommand: CommandDefinition = {
  summary: "Start a worker in <dir>, and print its name",
  details: "A description of - is read from stdin. The shell runtime runs it as a bash command.",
  arguments: [{ name: "slug" }, { name: "dir" }, { name: "description", text: true }],
  options: {
    ...RUNTIME_OPTIONS,
    role: { value: "NAME", help: "Its role; see nbs-agent roles. A description that starts with @NAME does the same" },
    skill: { value: "FILE", help: "Put this file's text before the description (also looked for under ~/.nbs)" },
    worktree: { help: "Give it a git worktree of its own, on the branch nbs/<name>" },
    root: { value: "DIR", help: "Where its state is kept (default: the project that encloses <dir>, else <dir>)" },
  },
  example: 'nbs-workers spawn parser . "Implement the parser. Pass all the tests."',
  async run(input: Invocation): Promise<void> {
    const { spawnWorker } = await import("../spawn.ts");
    if (input.flag("worktree")) (await import("../worktree/git.ts")).forgetRepository();
    const worker = await spawnWorker({
      slug: input.arg("slug"),
      dir: input.arg("dir"),
      description: textArgument(input.arg("description"), "task description"),
      role: input.option("role"),
      skill: input.option("skill"),
      runtime: input.option("runtime"),
      model: input.option("model"),
      worktree: input.flag("worktree"),
      root: input.option("root"),
    });
    const trust = worker.agent.trustFolders
      ? ""
      : " (in a new folder it waits for your trust, unless trust-folders is set)";
    note(
      [
        `  project:   ${worker.root}`,
        `  task file:  ${worker.taskFile}`,
        `  log file:   ${worker.logFile}`,
        `  session:       ${worker.session}`,
        ...(worker.worktree ? [`  worktree:  ${worker.worktree.path} (branch ${worker.worktree.branch})`] : []),
        ...worker.agent.notes.map(([label, text]) => `  ${`${label.toLowerCase()}:`.padEnd(10)} ${text}`),
        ...(worker.agent.runtime.hasModel && worker.agent.model ? [`  model:     ${worker.agent.model}`] : []),
        ...(worker.agent.runtime.hasModel ? [`  attach:    nbs-ts attach ${worker.session}${trust}`] : []),
        `  note: run nbs-workers commands from ${worker.root}`,
      ].join("\n"),
    );
    print(worker.name);
  },
};

export const finishCommand: CommandDefinition = {
  summary: "Report as completed, failed or escalated",
  details: "Sets State, adds the note to Log and publishes worker-<state>. A note of - is read from stdin.",
  arguments: [{ name: "name" }, { name: "state" }, { name: "note", optional: true, text: true }],
  options: { root: ROOT_OPTION },
  example: 'nbs-workers finish parser-a3f1 completed "All 84 tests pass."',
  run(input: Invocation): Promise<void> {
    const state = parseFinalState(input.arg("state"));
    return finishWorker(workerArgument(input), state, textArgument(input.optionalArg("note") ?? "", "note"));
  },
};

export const waitCommand: CommandDefinition = {
  summary: "Wait until all the workers have ended, and print how",
  details: "Exits 0 if all completed, 1 if any ended otherwise, and 3 if the time ran out first.",
  arguments: [{ name: "name", many: true }],
  options: {
    timeout: { value: "S", help: "Give up after S seconds (default: never)" },
    json: JSON_OPTION,
    root: ROOT_OPTION,
  },
  example: "nbs-workers wait parser-a3f1 docs-7b2c --timeout=600",
  async run(input: Invocation): Promise<number> {
    const timeoutMs = parseTimeout(input.option("timeout"));
    const names = input.args("name");
    const workers = await withProgress(`Waiting for ${names.join(", ")}`, () =>
      waitForWorkers(findRoot(input.option("root")), names, timeoutMs),
    );
    const rows = workers.map(({ name, outcome, isQueued }) => ({
      name,
      outcome: outcome ?? (isQueued ? "queued" : "running"),
    }));
    if (input.flag("json")) printJson(rows);
    else printLines(rows.map(({ name, outcome }) => `${name} ${outcome}`));
    if (workers.some(({ outcome }) => outcome && outcome !== "completed")) return EXIT.failed;
    return workers.every(({ outcome }) => outcome) ? EXIT.done : EXIT.timedOut;
  },
};

export const dismissCommand: CommandDefinition = {
  summary: "End a worker and all that it started; keep its task file and log",
  details: "Its worktree and branch are removed only if they are clean and merged.",
  arguments: [{ name: "name" }],
  options: {
    discard: { help: "Remove its worktree and branch whatever they hold, and list what goes" },
    root: ROOT_OPTION,
  },
  example: "nbs-workers dismiss parser-a3f1",
  async run(input: Invocation): Promise<void> {
    const { dismissWorker } = await import("../dismiss.ts");
    const worker = workerArgument(input);
    const { killedSession, logFile, worktree, remote } = await withProgress(`Ending ${worker.name}`, () =>
      dismissWorker(worker, { discard: input.flag("discard") }),
    );
    if (remote) {
      const cancelled = remote.cancelled
        ? ["Cancelled: the relay tells the other nodes, and any worker of it is ended"]
        : [];
      return printLines([...cancelled, `Dismissed: ${worker.name}`]);
    }
    printLines([
      killedSession ? `Killed nbs-ts session: ${killedSession}` : "nbs-ts session already dead",
      logFile ? `Log preserved: ${logFile}` : "Note: No log file found (worker may not have produced output)",
      ...removalLines(worker.name, worktree),
      `Dismissed: ${worker.name}`,
    ]);
  },
};

export const settleCommand: CommandDefinition = {
  hidden: true,
  summary: "Record how a worker's session ended. The session runs this itself.",
  arguments: [{ name: "name" }],
  options: { root: ROOT_OPTION },
  example: "nbs-workers settle parser-a3f1",
  async run(input: Invocation): Promise<void> {
    await settle(workerArgument(input));
  },
};

export const turnEndedCommand: CommandDefinition = {
  hidden: true,
  summary: "Take the last message of a worker with no shell, on stdin, as its report. Its hook runs this.",
  arguments: [{ name: "name" }],
  options: { root: ROOT_OPTION },
  example: "nbs-workers turn-ended parser-a3f1",
  run: (input: Invocation): Promise<void> => finishFromMessage(workerArgument(input), textArgument("-", "report")),
};
