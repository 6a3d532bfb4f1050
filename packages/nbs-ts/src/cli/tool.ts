import {
  type ArgumentDefinition,
  type Invocation,
  JSON_OPTION,
  type OptionDefinition,
  type ToolDefinition,
} from "@nbs/core";
import { exitCode, find, list, status } from "./show.ts";

// Loaded on demand, so that `status` reads as little code as it can.
const manage = (): Promise<typeof import("./manage.ts")> => import("./manage.ts");
const output = (): Promise<typeof import("./output.ts")> => import("./output.ts");

const HANDLE: ArgumentDefinition = { name: "handle" };
const STRIP: OptionDefinition = { help: "Remove escape sequences and control codes" };
const TIMEOUT: OptionDefinition = { value: "N", help: "Give up after N seconds (default: 60)" };
const json = JSON_OPTION;

export const tool: ToolDefinition = {
  name: "nbs-ts",
  summary: "Run commands in terminals that outlive the caller, read their output and type into them.",
  details: "A session's name works wherever its handle does.",
  exitCodes: "0=success 1=error 2=not-found 3=timeout 4=bad-args",
  withoutArguments: "help",
  wording: {
    unknownCommand: (word: string): string => `Unknown command: ${word}`,
    unknownOption: (word: string): string => `Error: unrecognised option '${word}'`,
  },
  commands: {
    create: {
      summary: "Start a session and print its handle",
      details: "The words are joined and run by bash; - reads them from stdin. Options go before the command.",
      arguments: [{ name: "command", many: true }],
      flagsEndAfter: 1,
      options: {
        name: { value: "NAME", help: "A name: up to 64 letters, digits, dots, hyphens and underscores" },
        cwd: { value: "DIR", help: "The folder to run in (default: this one)" },
        "on-exit": { value: "CMD", help: "A shell command to run once, after the session ends" },
      },
      example: "nbs-ts create --name=build bash",
      run: async (call: Invocation): Promise<void> => (await manage()).create(call),
    },
    send: {
      summary: "Type text and press Enter",
      details: "Every word after the handle is text; - reads it from stdin.",
      arguments: [HANDLE, { name: "text", many: true, text: true }],
      flagsEndAfter: 1,
      example: "nbs-ts send build make test",
      run: async (call: Invocation): Promise<void> => (await manage()).send(call),
    },
    "read-new": {
      summary: "Print the output since the last read-new",
      arguments: [HANDLE],
      options: { strip: STRIP, json },
      example: "nbs-ts read-new build --strip",
      run: async (call: Invocation): Promise<void> => (await output()).readNew(call),
    },
    read: {
      summary: "Print the log, or part of it",
      arguments: [HANDLE],
      options: {
        offset: { value: "N", help: "Start at byte N" },
        last: { value: "N", help: "Only the last N lines" },
        strip: STRIP,
        json,
      },
      example: "nbs-ts read build --last=20",
      run: async (call: Invocation): Promise<void> => (await output()).read(call),
    },
    screen: {
      summary: "Print what the terminal shows, as text",
      arguments: [HANDLE],
      options: { json },
      example: "nbs-ts screen build",
      run: async (call: Invocation): Promise<void> => (await output()).screen(call),
    },
    attach: {
      summary: "Join a session; Ctrl-\\ detaches",
      details: "Off a terminal it prints the last 10 lines, and follows the log until the session ends.",
      arguments: [HANDLE],
      options: { "read-only": { help: "Watch, without typing or resizing" } },
      example: "nbs-ts attach build",
      run: async (call: Invocation): Promise<void> => (await manage()).attach(call),
    },
    "wait-complete": {
      summary: "Wait for a bash session's command, and print its exit code",
      arguments: [HANDLE],
      options: { timeout: TIMEOUT, json },
      example: "nbs-ts wait-complete build --timeout=600",
      run: async (call: Invocation): Promise<number> => (await output()).waitComplete(call),
    },
    "wait-pattern": {
      summary: "Wait until the log holds some exact text",
      arguments: [HANDLE, { name: "pattern", text: true }],
      options: { timeout: TIMEOUT },
      example: "nbs-ts wait-pattern build 'tests passed'",
      run: async (call: Invocation): Promise<number> => (await output()).waitPattern(call),
    },
    status: {
      summary: "Print alive, or dead and the exit code",
      arguments: [HANDLE],
      options: { json },
      example: "nbs-ts status build",
      run: status,
    },
    "exit-code": {
      summary: "Print the exit code, or -1 if there is none yet",
      arguments: [HANDLE],
      options: { json },
      example: "nbs-ts exit-code build",
      run: exitCode,
    },
    list: {
      summary: "List sessions: handle, state, name and command",
      options: { name: { value: "TEXT", help: "Only those whose name contains TEXT" }, json },
      example: "nbs-ts list --name=worker",
      run: list,
    },
    find: {
      summary: "Print the handle of the session with this name",
      arguments: [{ name: "name" }],
      options: { json },
      example: "nbs-ts find build",
      run: find,
    },
    kill: {
      summary: "End all of a session's processes, and delete it and its log",
      arguments: [HANDLE],
      example: "nbs-ts kill build",
      run: async (call: Invocation): Promise<void> => (await manage()).kill(call),
    },
    gc: {
      summary: "Delete sessions that ended some hours ago",
      options: { hours: { value: "N", help: "How long ago, at least (default: 4)" }, json },
      example: "nbs-ts gc --hours=24",
      run: async (call: Invocation): Promise<void> => (await manage()).gc(call),
    },
  },
};
