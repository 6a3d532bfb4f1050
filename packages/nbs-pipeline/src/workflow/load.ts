// A project's own workflow is used only when it is named, so that a cloned one cannot run commands by default.
import { join } from "node:path";
import {
  isRecord,
  listFolder,
  NotFoundError,
  nearest,
  packageFile,
  readTextFile,
  statePath,
  UsageError,
} from "@nbs/core";
import { checkNesting } from "nbs-config";
import { parseDocument } from "yaml";
import { parseStages, type Stage } from "./stages.ts";

export interface Workflow {
  name: string;
  path: string;
  source: "built-in" | "project";
  description: string;
  /** Unset, it has a worktree where the project is a git repository. */
  worktree?: boolean;
  stages: Stage[];
}

export type WorkflowFile = Pick<Workflow, "name" | "path" | "source">;

export const DEFAULT_WORKFLOW: string = "feature";

function filesIn(folder: string, source: Workflow["source"]): WorkflowFile[] {
  const names = listFolder(folder).filter((file) => /^[^.].*\.md$/i.test(file) && !/^readme\.md$/i.test(file));
  return names.sort().map((file) => ({ name: file.slice(0, -".md".length), path: join(folder, file), source }));
}

/** The project's own come first. */
export function workflowFiles(root: string): WorkflowFile[] {
  return [
    ...filesIn(statePath(root, "workflows"), "project"),
    ...filesIn(packageFile("nbs-pipeline", "workflows"), "built-in"),
  ];
}

/** The text under `## <id>`, up to the next such heading outside a code fence. */
function sectionOf(body: string, id: string): string | undefined {
  const lines: string[] = [];
  let [isInside, isFenced] = [false, false];
  for (const line of body.split("\n")) {
    if (/^\s*(```|~~~)/.test(line)) isFenced = !isFenced;
    const heading = isFenced ? undefined : /^##?\s+(.*?)\s*$/.exec(line)?.[1];
    if (heading !== undefined) isInside = heading.toLowerCase() === id.toLowerCase();
    else if (isInside) lines.push(line);
  }
  return lines.join("\n").trim() || undefined;
}

function frontMatter(matter: string, linesBefore: number): Map<string, unknown> {
  checkNesting(matter, "its front matter");
  const document = parseDocument(matter, { schema: "failsafe", logLevel: "silent" });
  const [mistake] = document.errors;
  if (mistake) {
    const line = (mistake.linePos?.[0].line ?? 1) + linesBefore;
    throw new UsageError(
      `line ${line} is not valid YAML: ${mistake.message.replace(/ at line[\s\S]*/, "")}. Quote a command that holds ': '.`,
    );
  }
  try {
    const fields: unknown = document.toJS();
    return new Map(Object.entries(isRecord(fields) ? fields : {}).map(([key, value]) => [key.toLowerCase(), value]));
  } catch {
    throw new UsageError("its front matter has an alias that leads nowhere. Quote a value that starts with *.");
  }
}

/** `text` has LF line ends and no byte-order mark. */
export function parseWorkflow(file: WorkflowFile, text: string): Workflow {
  const [, opening = "", matter, body = ""] = /^(\s*---[ \t]*\n)([\s\S]*?)^---[ \t]*$([\s\S]*)/m.exec(text) ?? [];
  if (matter === undefined || !text.startsWith(opening))
    throw new UsageError("it has no front matter. Put its stages between two --- lines.");
  const fields = frontMatter(matter, opening.split("\n").length - 1);
  const worktree = fields.has("worktree") ? String(fields.get("worktree")).toLowerCase() : undefined;
  if (worktree !== undefined && !/^(true|yes|false|no)$/.test(worktree))
    throw new UsageError(`its worktree is '${worktree}'. Use true or false.`);
  return {
    ...file,
    description: String(fields.get("description") ?? "").trim(),
    worktree: worktree === undefined ? undefined : /^(true|yes)$/.test(worktree),
    stages: parseStages(fields.get("stages")).map((stage) => ({ ...stage, task: sectionOf(body, stage.id) })),
  };
}

export function readWorkflow(file: WorkflowFile): Workflow {
  const text = readTextFile(file.path);
  try {
    return parseWorkflow(file, text);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${file.path}: ${error.message}`) : error;
  }
}

export function loadWorkflow(root: string, named: string | undefined): Workflow {
  const files = workflowFiles(root).filter(({ source }) => named !== undefined || source === "built-in");
  const wanted = (named ?? DEFAULT_WORKFLOW).replace(/\.md$/i, "");
  const file =
    files.find(({ name }) => name === wanted) ?? files.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (file) return readWorkflow(file);
  const match = nearest(
    wanted,
    files.map(({ name }) => name),
  );
  throw new NotFoundError(
    `no workflow '${named}'. ${match ? `Did you mean '${match}'?` : "See them with: nbs-pipeline list"}`,
  );
}
