// The one module that reads /proc. Where there is none, as on macOS, it asks `ps`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { errorCode, failure } from "./errors.ts";
import { pauseBriefly } from "./output.ts";

export interface ProcessEntry {
  pid: number;
  parent: number;
  /** The leader of its terminal session; 0 where the system does not say. */
  session: number;
  /** Tells this process from any other that has had or will have its pid. Compare it; do not parse it. */
  start: string;
}

/** A system's view of its live processes. Zombies are not live. */
export interface ProcessTable {
  entry(pid: number): ProcessEntry | undefined;
  entries(): ProcessEntry[];
  /** A variable of the environment that a process was started with. */
  variable(pid: number, name: string): string | undefined;
}

function readProc(path: string): string | undefined {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch (error) {
    // The process has ended, or is another user's. Any other failure must not pass for a death.
    if (["ENOENT", "ESRCH", "EACCES", "EPERM"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}

let bootId: string | undefined;

const EXEC_PATIENCE_MS = 500;

/** The fields of `stat` from the third, the state, on. */
function statFields(pid: number): string[] | undefined {
  const stat = readProc(`${pid}/stat`);
  // The name before them is in brackets, and may itself hold brackets and spaces.
  return stat ? stat.slice(stat.lastIndexOf(")") + 2).split(" ") : undefined;
}

function procEntry(pid: number): ProcessEntry | undefined {
  const fields = statFields(pid);
  if (!fields) return undefined;
  const [state, parent, , session] = fields;
  // A process whose first thread has ended shows as a zombie while its other threads run.
  if ((state === "Z" || state === "X") && Number(fields[17]) <= 1) return undefined;
  bootId ??= readProc("sys/kernel/random/boot_id")?.trim() ?? "";
  return { pid, parent: Number(parent), session: Number(session), start: `${bootId}/${fields[19]}` };
}

/** While a process starts a new program its environment reads as empty, and it must not pass for unmarked. */
function procEnvironment(pid: number): string | undefined {
  const deadline = Date.now() + EXEC_PATIENCE_MS;
  for (let isSettled = false; ; ) {
    const environment = readProc(`${pid}/environ`);
    if (environment !== "" || isSettled || Date.now() > deadline) return environment;
    const fields = statFields(pid);
    // No memory at all is a kernel thread or a zombie. No end of the environment yet is an exec under way.
    isSettled = fields?.[20] === "0" || fields?.[48] !== "0";
    if (!isSettled) pauseBriefly();
  }
}

export const procTable: ProcessTable = {
  entry: procEntry,
  entries: (): ProcessEntry[] =>
    readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) ? (procEntry(Number(name)) ?? []) : [])),
  variable: (pid: number, name: string): string | undefined =>
    procEnvironment(pid)
      ?.split("\0")
      .find((entry) => entry.startsWith(`${name}=`))
      ?.slice(name.length + 1),
};

function ps(args: string[]): string {
  const env = { PATH: "/bin:/usr/bin", LC_ALL: "C", TZ: "UTC" };
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { stdout, error, signal } = spawnSync("ps", args, { env, encoding: "utf8", maxBuffer: 1 << 26 });
  if (error || signal) throw failure("Cannot list processes with ps", error ?? `it was ended by ${signal}`);
  return stdout;
}

function psEntries(selection: string[]): ProcessEntry[] {
  // One -o each: to some versions of ps, all that follows an `=` is the heading.
  return ps([...selection, ...["pid=", "ppid=", "stat=", "lstart="].flatMap((column) => ["-o", column])])
    .split("\n")
    .flatMap((line): ProcessEntry[] => {
      const [pid, parent, state, ...start] = line.trim().split(/\s+/);
      if (!state || state.startsWith("Z")) return [];
      return [{ pid: Number(pid), parent: Number(parent), session: 0, start: start.join(" ") }];
    });
}

export const psTable: ProcessTable = {
  entry: (pid: number): ProcessEntry | undefined => psEntries(["-p", String(pid)])[0],
  entries: (): ProcessEntry[] => psEntries(["-A"]),
  variable(pid: number, name: string): string | undefined {
    // The environment follows the arguments, which are cut off so that one cannot pose as a variable.
    const command = ps(["ww", "-o", "command=", "-p", String(pid)]).trimEnd();
    // Only spaces part the variables, so a value runs up to the next word that looks like one.
    return ps(["eww", "-o", "command=", "-p", String(pid)])
      .slice(command.length)
      .replace(/\n$/, "")
      .split(/ (?=[A-Za-z_]\w*=)/)
      .find((word) => word.startsWith(`${name}=`))
      ?.slice(name.length + 1);
  },
};

let table: ProcessTable | undefined;

export function processTable(): ProcessTable {
  table ??= existsSync("/proc/self/stat") ? procTable : psTable;
  return table;
}
