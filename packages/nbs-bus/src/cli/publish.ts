import { type CommandDefinition, type Invocation, NbsError, print, textArgument, UsageError } from "@nbs/core";
import { checkLabels, PRIORITIES, parsePriority } from "../event.ts";
import { publish } from "../publish.ts";
import { BUS_EXIT, busFolder, DIR, integerOption } from "./arguments.ts";

const EVENT_WORDS: readonly string[] = ["source", "type", "priority"];

/** The command has two forms, which its list of arguments cannot express. */
export function publishUsage(missing: readonly string[]): string {
  return [
    "Usage: nbs-bus publish <dir> <source> <type> <priority> [payload] [options]",
    "   or: nbs-bus publish <dir> --stdin [options]",
    `Missing argument: publish requires ${missing.map((name) => `<${name}>`).join(" ")}`,
  ].join("\n");
}

function printName(name: string): void {
  try {
    print(name);
  } catch (error) {
    if (!(error instanceof NbsError)) throw error;
    // Without this, the failure would invite a second copy.
    throw new NbsError(`${error.message} The event is published, as ${name}.`, { cause: error });
  }
}

async function publishOne(invocation: Invocation): Promise<undefined> {
  const missing = EVENT_WORDS.filter((name) => invocation.optionalArg(name) === undefined);
  if (missing.length > 0) {
    throw new UsageError(`${publishUsage(missing)}\nExample: ${publishCommand.example}`, { prefix: "" });
  }
  const source = invocation.arg("source");
  const type = invocation.arg("type");
  checkLabels(source, type);
  const dir = busFolder(invocation);
  const priority = parsePriority(invocation.arg("priority"));
  const dedupWindow = integerOption(invocation, "dedup-window", 0);
  // Last, so that a mistake in the arguments is reported without waiting for stdin or using it up.
  const payload = textArgument(invocation.optionalArg("payload") ?? "", "payload");
  const result = await publish(dir, { source, type, priority, payload }, { dedupWindow });
  if (result.status === "duplicate") {
    const message =
      `event ${source}:${type} dropped (duplicate within window). ` +
      "Payloads are not compared; to publish it anyway, add --dedup-window=0.";
    throw new NbsError(message, { prefix: "Dedup: ", exitCode: BUS_EXIT.duplicate });
  }
  printName(result.name);
}

async function publishBatch(invocation: Invocation): Promise<number> {
  if (invocation.optionalArg("source") !== undefined) {
    throw new UsageError("--stdin takes whole events as JSON Lines. To read only a payload, give - in its place.");
  }
  const { publishStdin } = await import("./publish-stdin.ts");
  return publishStdin(busFolder(invocation), integerOption(invocation, "dedup-window", 0));
}

export const publishCommand: CommandDefinition = {
  summary: "Add an event, or a batch from stdin, and print the names",
  arguments: [
    DIR,
    ...EVENT_WORDS.map((name) => ({ name, optional: true, choices: name === "priority" ? PRIORITIES : undefined })),
    { name: "payload", optional: true, text: true },
  ],
  options: {
    stdin: { help: 'Read one event per line: {"source":…,"type":…,"priority":…,"payload":…}' },
    "dedup-window": {
      value: "N",
      help: "Drop it if a like event of the last N seconds is pending; 0 is off (default: from config.yaml)",
    },
  },
  details:
    "Give a source, a type and a priority, or --stdin.\n" +
    "The priority is critical, high, normal or low. A payload of - is read from stdin; the limit is 1 MiB.\n" +
    "With --stdin, a bad line is named and the others are published. Only --dedup-window turns dedup on.",
  example: 'nbs-bus publish .nbs/events builder task-complete high "Build is green."',
  run: (invocation: Invocation): Promise<number | undefined> =>
    invocation.flag("stdin") ? publishBatch(invocation) : publishOne(invocation),
};
