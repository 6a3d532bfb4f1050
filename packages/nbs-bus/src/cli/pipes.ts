// What these commands need is loaded when they run, which keeps it out of every `publish` and `check`.
import {
  type CommandDefinition,
  type Invocation,
  JSON_OPTION,
  NbsError,
  type OptionDefinition,
  parseTimeout,
  print,
  printJson,
  UsageError,
} from "@nbs/core";
import { BUS_EXIT, busFolder, DIR } from "./arguments.ts";
import { asJson } from "./wording.ts";

const TYPE: OptionDefinition = { value: "GLOB", help: "Only events whose type matches, such as 'worker-*'" };

export const waitCommand: CommandDefinition = {
  summary: "Print the name of the first pending event, once there is one",
  arguments: [DIR],
  options: {
    type: TYPE,
    timeout: { value: "S", help: "Exit 6 after S seconds; 0 looks once (default: no limit)" },
    unclaimed: { help: "Only events that no taker holds" },
    json: JSON_OPTION,
  },
  details: "With --json, prints the whole event. It neither claims nor acknowledges it.",
  example: "nbs-bus wait .nbs/events --type='worker-*' --timeout=60",
  async run(invocation: Invocation): Promise<void> {
    const dir = busFolder(invocation);
    const type = invocation.option("type");
    const timeout = invocation.option("timeout");
    const options = { type, timeoutMs: parseTimeout(timeout), unclaimed: invocation.flag("unclaimed") };
    const { waitForEvent, waitForWholeEvent } = await import("../wait.ts");
    const isJson = invocation.flag("json");
    const event = await (isJson ? waitForWholeEvent : waitForEvent)(dir, options);
    if (event) return isJson ? printJson([asJson(event)]) : print(event.name);
    throw new NbsError(`timed out after ${timeout} s waiting for an event${type ? ` of type ${type}` : ""}`, {
      exitCode: BUS_EXIT.timedOut,
    });
  },
};

export const followCommand: CommandDefinition = {
  summary: "Print pending events and then new ones, each once",
  arguments: [DIR],
  options: { type: TYPE, json: JSON_OPTION },
  details: "Prints names; with --json, whole events. It acknowledges nothing, and misses none that others acknowledge.",
  example: "nbs-bus follow .nbs/events --json",
  async run(invocation: Invocation): Promise<void> {
    const dir = busFolder(invocation);
    // Whoever runs `nbs-bus follow &` counts on it from that moment, not from when Node has started up.
    const since = new Date(Date.now() - process.uptime() * 1000);
    const { followEvents } = await import("../follow.ts");
    for await (const event of followEvents(dir, { type: invocation.option("type"), since })) {
      if (invocation.flag("json")) printJson([asJson(event)]);
      else print(event.name);
    }
  },
};

export const takeCommand: CommandDefinition = {
  summary: "Run a command on the most urgent event; acknowledge it on success",
  arguments: [DIR, { name: "command", many: true }],
  options: { type: TYPE },
  flagsEndAfter: 2,
  details:
    "The command gets the payload on stdin, and NBS_EVENT_NAME, _SOURCE, _TYPE and _PRIORITY in its environment.\n" +
    "No other taker gets the event meanwhile. The exit code is the command's, or 3 if there is no event to take.",
  example: "nbs-bus take .nbs/events --type=build -- ./build.sh --quick",
  async run(invocation: Invocation): Promise<number> {
    const dir = busFolder(invocation);
    const [program, ...args] = invocation.args("command");
    if (!program) throw new UsageError("the command must not be empty. Name a program after the --.");
    const { takeAndRun } = await import("./run-on-event.ts");
    return takeAndRun(dir, invocation.option("type"), program, args);
  },
};
