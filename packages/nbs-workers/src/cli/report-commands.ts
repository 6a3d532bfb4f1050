import {
  type CommandDefinition,
  findRoot,
  type Invocation,
  isFolder,
  JSON_OPTION,
  printJson,
  printLines,
  ROOT_OPTION,
  statePath,
  writeText,
} from "@nbs/core";
import { workerResults } from "../results.ts";
import { listWorkers, type WorkerStatus, workerStatus } from "../status.ts";
import { workerArgument } from "./worker-argument.ts";

const OPTIONS = { json: JSON_OPTION, root: ROOT_OPTION };

function toJson(worker: WorkerStatus): Record<string, unknown> {
  const { name, state, status, alive, died } = worker;
  return {
    name,
    state,
    status,
    alive,
    died,
    session: worker.session ?? null,
    blocked: worker.blocked ?? null,
    idle: worker.idle,
    ...(worker.remote && { node: worker.remote.node ?? null, remote_worker: worker.remote.worker ?? null }),
    task_file: worker.taskFile,
    log_file: worker.logFile,
    log_bytes: worker.logBytes ?? null,
  };
}

export const statusCommand: CommandDefinition = {
  summary: "Show whether a worker is running, done or dead",
  arguments: [{ name: "name" }],
  options: OPTIONS,
  example: "nbs-workers status parser-a3f1",
  async run(input: Invocation): Promise<void> {
    const worker = await workerStatus(workerArgument(input));
    if (input.flag("json")) return printJson([toJson(worker)]);
    printLines([
      `Worker: ${worker.name}`,
      `  nbs-ts session: ${worker.alive ? "yes" : "no"}`,
      `  task state:   ${worker.state}`,
      `  status:       ${worker.status}`,
      ...(worker.blocked ? [`  blocked:      ${worker.blocked}. Answer it with: nbs-ts attach ${worker.session}`] : []),
      ...(worker.idle
        ? [`  idle:         its turn ended with no report. Look with: nbs-ts attach ${worker.session}`]
        : []),
      ...(worker.remote?.hindrance ? [`  held up:      ${worker.remote.hindrance}`] : []),
      ...(worker.serves ? [`  queued task:  ${worker.serves}`] : []),
      ...(worker.deathSummary ? ["  death info:", worker.deathSummary.replace(/^/gm, "    ")] : []),
    ]);
  },
};

export const resultsCommand: CommandDefinition = {
  summary: "Print the Log section of a worker's task file",
  arguments: [{ name: "name" }],
  options: OPTIONS,
  example: "nbs-workers results parser-a3f1",
  async run(input: Invocation): Promise<void> {
    const worker = workerArgument(input);
    const { state, log } = await workerResults(worker);
    if (input.flag("json")) printJson([{ name: worker.name, state, log: log.replace(/^.*\n*/, "").trimEnd() }]);
    else writeText(log.endsWith("\n") ? log : `${log}\n`);
  },
};

function row({ name, state, alive, logBytes, blocked, idle, remote }: WorkerStatus): string {
  const start = `  ${name.padEnd(25)} ${state.padEnd(12)}`;
  if (remote) return `${start} node:${remote.node ?? "none"}`;
  const log = logBytes === undefined ? "no-log" : `log:${logBytes}B`;
  return `${start} session:${alive ? "alive" : "dead "} ${log}${blocked ? " blocked" : idle ? " idle" : ""}`;
}

export const listCommand: CommandDefinition = {
  summary: "List the project's workers",
  options: OPTIONS,
  example: "nbs-workers list",
  async run(input: Invocation): Promise<void> {
    const root = findRoot(input.option("root"));
    const workers = await listWorkers(root);
    if (input.flag("json")) return printJson(workers.map(toJson));
    const none = isFolder(statePath(root, "workers")) ? "  (none)" : "  (no workers directory)";
    printLines(["NBS Workers:", ...(workers.length > 0 ? workers.map(row) : [none])]);
  },
};
