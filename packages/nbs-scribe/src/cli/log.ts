import { isAbsolute, join } from "node:path";
import {
  enclosingProject,
  expandHome,
  type Invocation,
  isFolder,
  JSON_OPTION,
  pathExists,
  print,
  printJson,
  type ToolDefinition,
  UsageError,
} from "@nbs/core";
import { logDecision } from "../append.ts";
import { decisionLogPath } from "../log-file.ts";
import { type NewDecision, parseStatus, STATUSES } from "../new-decision.ts";
import { lineArgument } from "./line-argument.ts";

function readNewDecision({ arg, option }: Invocation): NewDecision {
  if (arg("summary") === "-" && option("rationale") === "-") {
    throw new UsageError("Only one of the summary and --rationale can be read from stdin. Write the other out.");
  }
  return {
    status: parseStatus(option("status") || "decided"),
    summary: lineArgument(arg("summary"), "summary"),
    rationale: lineArgument(option("rationale") ?? "", "rationale"),
    participants: option("participants") ?? "",
    chatRef: option("chat-ref"),
    artefacts: option("artefacts"),
    riskTags: option("risk-tags"),
    supersedes: option("supersedes"),
  };
}

/** A chat's name, or the usual path typed in a subfolder, would start a second log that no query reads. */
function refuseStrayLog(path: string): void {
  const root = isAbsolute(path) || pathExists(path) ? undefined : enclosingProject(process.cwd());
  const meant =
    root && [decisionLogPath(root, path), join(root, path)].find((log) => pathExists(log) && !isFolder(log));
  if (meant) throw new UsageError(`There is no log '${path}' here. Did you mean ${meant}?`);
}

export const logTool: ToolDefinition = {
  name: "nbs-scribe-log",
  exitCodes: "0 logged, 1 failed, 4 bad arguments",
  command: {
    summary: "Add a decision to a decision log, and print its id",
    arguments: [{ name: "file" }, { name: "summary", text: true }],
    options: {
      participants: { value: "A,B", help: "Who decided (required)" },
      rationale: { value: "TEXT", help: "Why (required)" },
      "chat-ref": { value: "TEXT", help: "Where in the chat it was decided" },
      artefacts: { value: "TEXT", help: "The files or commits that it concerns" },
      "risk-tags": { value: "A,B", help: "Its risks, as tags" },
      status: { value: "STATUS", help: `One of ${STATUSES.join(", ")} (default: decided)` },
      supersedes: { value: "ID", help: "The decision that this one replaces" },
      "bus-dir": { value: "DIR", help: "The bus (default: that of the log's project, else of this one)" },
      json: JSON_OPTION,
    },
    details: "Each value is one line. A - for the summary or the rationale reads it from stdin.",
    example: 'nbs-scribe-log .nbs/scribe/dev-log.md "Use SQLite" --participants=builder --rationale="No server"',
    async run(invocation: Invocation): Promise<void> {
      const bus = invocation.option("bus-dir");
      const log = expandHome(invocation.arg("file"));
      refuseStrayLog(log);
      const id = await logDecision(log, readNewDecision(invocation), { busDir: bus ? expandHome(bus) : undefined });
      if (invocation.flag("json")) printJson([{ id }]);
      else print(id);
    },
  },
};
