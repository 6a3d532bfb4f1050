import { type CommandDefinition, type Invocation, NbsError, print, textArgument } from "@nbs/core";
import { checkLabels, parsePriority } from "../event.ts";
import { publish } from "../publish.ts";
import { BUS_EXIT, busFolder, DIR, integerOption } from "./arguments.ts";

function printName(name: string): void {
  try {
    print(name);
  } catch (error) {
    if (!(error instanceof NbsError)) throw error;
    // Without this, the failure would invite a second copy.
    throw new NbsError(`${error.message} The event is published, as ${name}.`, { cause: error });
  }
}

export const publishCommand: CommandDefinition = {
  summary: "Add an event and print its name",
  arguments: [
    DIR,
    { name: "source" },
    { name: "type" },
    { name: "priority" },
    { name: "payload", optional: true, text: true },
  ],
  options: {
    "dedup-window": {
      value: "N",
      help: "Drop it if a like event of the last N seconds is pending; 0 is off (default: from config.yaml)",
    },
  },
  details: "The priority is critical, high, normal or low. A payload of - is read from stdin; the limit is 1 MiB.",
  example: 'nbs-bus publish .nbs/events builder task-complete high "Build is green."',
  async run(invocation: Invocation): Promise<void> {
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
      const message = `event ${source}:${type} dropped (duplicate within window)`;
      throw new NbsError(message, { prefix: "Dedup: ", exitCode: BUS_EXIT.duplicate });
    }
    printName(result.name);
  },
};
