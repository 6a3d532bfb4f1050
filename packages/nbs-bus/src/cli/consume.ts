import {
  type CommandDefinition,
  createProgress,
  type Invocation,
  JSON_OPTION,
  NbsError,
  type OptionDefinition,
  type Progress,
  print,
  printJson,
  printLines,
  UsageError,
  writeText,
} from "@nbs/core";
import { acknowledge, acknowledgeAll } from "../acknowledge.ts";
import { checkLabel } from "../event.ts";
import { checkPlainName } from "../event-name.ts";
import { type ListedEvent, readEvent, readPendingFile, scanPending, toBusEvent } from "../pending.ts";
import { BUS_EXIT, busFolder, DIR } from "./arguments.ts";
import { age, asJson, countOf } from "./wording.ts";

const HANDLE: OptionDefinition = { value: "NAME", help: "Only events that NAME published (their source)" };
const EXAMPLE_NAME = "1775000000123456-builder-task-complete-4242.event";

function selectEvents(invocation: Invocation): { dir: string; events: ListedEvent[] } {
  const dir = busFolder(invocation);
  const handle = invocation.option("handle");
  if (handle === undefined) return { dir, events: scanPending(dir).events };
  if (handle === "") throw new UsageError("--handle value must not be empty. Name a source, or leave it out for all.");
  checkLabel("handle", handle);
  return { dir, events: scanPending(dir).events.filter(({ source }) => source === handle) };
}

function namedEvent(invocation: Invocation): { dir: string; name: string } {
  const name = invocation.arg("event-file");
  checkPlainName(name);
  return { dir: busFolder(invocation), name };
}

function notPending(name: string): never {
  throw new NbsError(`event not found: ${name}. It may have been acknowledged; 'nbs-bus check' lists the rest.`, {
    exitCode: BUS_EXIT.eventNotFound,
  });
}

function* namesWithProgress(events: readonly ListedEvent[], progress: Progress): Generator<string> {
  for (const [index, { name }] of events.entries()) {
    progress.update(`Acknowledging ${index + 1} of ${events.length}`);
    yield name;
  }
  progress.clear();
}

export const checkCommand: CommandDefinition = {
  summary: "List pending events: most urgent first, then oldest",
  arguments: [DIR],
  options: { handle: HANDLE, json: JSON_OPTION },
  example: "nbs-bus check .nbs/events",
  run(invocation: Invocation): void {
    const { events } = selectEvents(invocation);
    const now = Date.now();
    if (invocation.flag("json")) printJson(events.map(toBusEvent).map(asJson));
    else
      printLines(
        events.map(({ priority, name, microseconds }) => `[${priority}] ${name} (${age(now - microseconds / 1000)})`),
      );
  },
};

export const readCommand: CommandDefinition = {
  summary: "Print a pending event",
  arguments: [DIR, { name: "event-file" }],
  options: { json: JSON_OPTION },
  example: `nbs-bus read .nbs/events ${EXAMPLE_NAME}`,
  run(invocation: Invocation): void {
    const { dir, name } = namedEvent(invocation);
    if (invocation.flag("json")) printJson([asJson(readEvent(dir, name) ?? notPending(name))]);
    else writeText(readPendingFile(dir, name) ?? notPending(name));
  },
};

export const ackCommand: CommandDefinition = {
  summary: "Acknowledge an event, for every reader",
  arguments: [DIR, { name: "event-file" }],
  example: `nbs-bus ack .nbs/events ${EXAMPLE_NAME}`,
  run(invocation: Invocation): void {
    const { dir, name } = namedEvent(invocation);
    if (!acknowledge(dir, name)) notPending(name);
  },
};

export const ackAllCommand: CommandDefinition = {
  summary: "Acknowledge all pending events, for every reader",
  arguments: [DIR],
  options: { handle: HANDLE },
  example: "nbs-bus ack-all .nbs/events --handle=builder",
  run(invocation: Invocation): void {
    const { dir, events } = selectEvents(invocation);
    const moved = acknowledgeAll(dir, namesWithProgress(events, createProgress()));
    print(`Acknowledged ${countOf(moved.length, "event")}`);
  },
};
