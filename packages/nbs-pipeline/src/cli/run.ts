import {
  ClosedPipeError,
  type CommandDefinition,
  EXIT,
  findRoot,
  type Invocation,
  JSON_OPTION,
  NbsError,
  note,
  parseInteger,
  parseTimeout,
  print,
  printJson,
  printLines,
  ROOT_OPTION,
  textArgument,
  UsageError,
  warn,
} from "@nbs/core";
import type { StoryEvent } from "../run/context.ts";
import { storyJson, storyReport } from "./report.ts";

function lineOf(event: Exclude<StoryEvent, { kind: "note" | "waiting" }>): string {
  if (event.kind === "checking") return `${event.stage}: running ${event.text}`;
  if (event.kind === "passed") return `${event.stage}: passed`;
  if (event.kind === "failed") return `${event.stage}: failed. ${event.text.trimEnd().replace(/\n+/g, "\n    ")}`;
  return `${event.stage}: attempt ${event.attempt} ${event.kind === "adopted" ? "goes on" : "started"}, by ${event.worker}`;
}

function show(event: StoryEvent, isJson: boolean): void {
  try {
    if (event.kind === "note") note(event.text);
    else if (event.kind === "waiting")
      warn(`${event.worker} is blocked: ${event.text}. See: nbs-agent attach ${event.worker}`);
    else if (!isJson) print(lineOf(event));
  } catch (error) {
    // A reader that has gone must not stop the story.
    if (!(error instanceof ClosedPipeError)) throw error;
  }
}

function parseRetries(text: string | undefined): number | undefined {
  const count = text === undefined ? undefined : parseInteger(text);
  if (text === undefined || count !== undefined) return count;
  throw new UsageError(`Invalid --max-retries value: '${text}'. Give a whole number, 0 or more.`);
}

export const runCommand: CommandDefinition = {
  summary: "Take a request through a workflow, or go on with a story from where it stopped",
  details: "A story keeps its request and options. Exit 1 if it ends blocked or aborted.",
  arguments: [{ name: "story-id" }, { name: "request", optional: true, text: true }],
  options: {
    workflow: { value: "NAME", help: "A built-in workflow, or one in .nbs/workflows (default: feature)" },
    verify: { value: "CMD", help: "What must pass (default: the verify setting, else the project's test command)" },
    "max-retries": { value: "N", help: "Further attempts for each stage (default: 3)" },
    runtime: { value: "NAME", help: "The agent CLI (default: the role's, else the runtime setting)" },
    timeout: { value: "S", help: "The time limit of a stage that sets none (default: 3600)" },
    json: JSON_OPTION,
    root: ROOT_OPTION,
  },
  example: "nbs-pipeline run dark-mode 'Add a dark mode toggle' --verify='npm test'",
  async run(input: Invocation): Promise<number> {
    const [request, isJson, timeoutMs] = [
      input.optionalArg("request"),
      input.flag("json"),
      parseTimeout(input.option("timeout")),
    ];
    if (timeoutMs === 0) throw new UsageError("Invalid --timeout value: 0. Give a stage some seconds.");
    const { runStory } = await import("../run/run.ts");
    (await import("nbs-workers")).forgetRepository();
    const story = await runStory({
      root: findRoot(input.option("root")),
      id: input.arg("story-id"),
      request: request === undefined ? undefined : textArgument(request, "request"),
      workflow: input.option("workflow"),
      verify: input.option("verify"),
      maxRetries: parseRetries(input.option("max-retries")),
      runtime: input.option("runtime"),
      stageTimeoutSeconds: timeoutMs && timeoutMs / 1000,
      onEvent: (event: StoryEvent): void => show(event, isJson),
    });
    const status = { ...story, running: false };
    if (isJson) printJson([storyJson(status)]);
    else printLines(storyReport({ ...status, reason: undefined }).filter(Boolean));
    if (story.state === "complete") return EXIT.done;
    throw new NbsError(
      `story '${story.id}' is ${story.state}. ${story.reason ?? `To go on: nbs-pipeline run ${story.id}`}`,
    );
  },
};
