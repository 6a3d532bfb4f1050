// Decides what a session runs, and in which environment. Touches no file.
import { join } from "node:path";
import { checkSize, findProgram, shellCommand, UsageError } from "@nbs/core";
import { FILES } from "./folder.ts";
import { COMPLETION_LOG, MARKER, outsideMarker } from "./marker.ts";
import type { SessionRecord } from "./record.ts";

export type Environment = Record<string, string>;

/** What the creator sends to the holder's stdin, as JSON. It is never stored: environments hold secrets. */
export interface Launch {
  record: SessionRecord;
  argv: string[];
  env: Environment;
  onExit?: string;
  logCopy?: string;
}

export interface CommandPlan {
  argv: string[];
  /** Files that it needs in the session's folder, by name. */
  files: Record<string, string>;
}

/** Linux refuses an argument or variable of this many bytes. */
const ARGUMENT_LIMIT = 128 * 1024;
/** These describe the caller's terminal or session, and would be wrong in the new one. */
const NOT_INHERITED = /^(TMUX|TMUX_PANE|COLUMNS|LINES|NBS_TS_(SESSION|COMPLETION_LOG|SEQ|HANDLE|EXIT_CODE|SIGNAL))$/;

export const isInteractiveShell = (command: string): boolean => command === "bash" || command === "bash -i";

export function bashProgram(env: Environment): string {
  return findProgram("bash", env.PATH ?? "") ? "bash" : "/bin/bash";
}

export function checkArgument(text: string, what: string): void {
  if (text.includes("\0")) throw new UsageError(`${what} holds a NUL byte, which no program can be given. Remove it.`);
  if (Buffer.byteLength(text) >= ARGUMENT_LIMIT) {
    throw new UsageError(`${what} is too long: the system's limit is 128 KiB. Pass the bulk in a file.`);
  }
}

// Nothing is exported, so nested shells record nothing. The hook reports to the holder, which logs
// the command's output before the record. Without HISTFILE, the user's own history is left alone.
function bashrc(folder: string): string {
  return `unset PROMPT_COMMAND HISTFILE
NBS_TS_SEQ=0
__nbs_ts_prompt() {
  local code=$?
  builtin printf 'prompt %d %d\\n' "$((NBS_TS_SEQ++))" "$code" 1<>${shellCommand([join(folder, FILES.control)])}
  return "$code"
}
PROMPT_COMMAND=__nbs_ts_prompt
`;
}

export function planCommand(command: string | readonly string[], folder: string, env: Environment): CommandPlan {
  if ((typeof command === "string" ? command.trim() : (command[0] ?? "")) === "") {
    throw new UsageError("create requires <command>, and this one is empty. Give a command, such as bash.");
  }
  if (typeof command !== "string") {
    for (const word of command) checkArgument(word, "An argument of the command");
    checkSize(command.join(" "), "command");
    return { argv: [...command], files: {} };
  }
  checkSize(command, "command");
  const bash = bashProgram(env);
  if (isInteractiveShell(command)) {
    return { argv: [bash, "--rcfile", join(folder, FILES.bashrc), "-i"], files: { [FILES.bashrc]: bashrc(folder) } };
  }
  if (Buffer.byteLength(command) >= ARGUMENT_LIMIT && !command.includes("\0")) {
    return { argv: [bash, join(folder, FILES.script)], files: { [FILES.script]: command } };
  }
  checkArgument(command, "The command");
  return { argv: [bash, "-c", "--", command], files: {} };
}

/** The exported completion hook of an earlier NBS implementation, in whose session the caller may run. */
function isOldHook(name: string, value: string): boolean {
  if (name === "PROMPT_COMMAND") return value.includes("NBS_TS_");
  return name === "BASH_ENV" && value.includes("/.nbs-ts/sessions/");
}

export function sessionEnvironment(
  given: Readonly<Record<string, string | undefined>>,
  { folder, cwd, marker }: { folder: string; cwd: string; marker: string },
): Environment {
  const env: Environment = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || NOT_INHERITED.test(name) || isOldHook(name, value)) continue;
    checkArgument(`${name}=${value}`, `The variable ${name}`);
    env[name] = value;
  }
  const own = { PWD: cwd, [MARKER]: marker, [COMPLETION_LOG]: join(folder, FILES.completions) };
  return { ...env, TERM: env.TERM || "xterm-256color", ...own };
}

/** The session's environment for a process that must outlive a kill. */
export function outsideEnvironment(env: Environment, marker: string): Environment {
  const { [COMPLETION_LOG]: _, ...rest } = env;
  return { ...rest, [MARKER]: outsideMarker(marker) };
}

/** Node's own variables are meant for the command: in the holder they would cost memory, or break it. */
export function holderEnvironment(env: Environment, marker: string): Environment {
  return Object.fromEntries(Object.entries(outsideEnvironment(env, marker)).filter(([name]) => !/^NODE_/.test(name)));
}
