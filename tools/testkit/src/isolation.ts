// Runs a command in namespaces of its own, as the same user. The chain of processes is
//   unshare  →  sh (pid 1, which reaps orphans as it waits)  →  the command
// and each link dies with the one before it. When pid 1 dies, the kernel ends all that is left inside.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";

export type CommandLine = readonly [program: string, ...args: string[]];

/** With `loopback`, the command has a network of its own that leads nowhere else. */
export type Network = "loopback" | "shared";

export function isolated(command: CommandLine, network: Network): CommandLine {
  const isRoot = process.getuid?.() === 0;
  // An ordinary user needs capabilities to bring loopback up, and gives them back before the command starts.
  const asUser = isRoot ? [] : ["--map-current-user", "--keep-caps"];
  const dropCapabilities = isRoot ? [] : ["setpriv", "--ambient-caps=-all", "--inh-caps=-all"];
  const setUp = network === "loopback" ? "PATH=$PATH:/usr/sbin:/sbin ip link set lo up || exit;" : "";
  return [
    "setpriv",
    "--pdeathsig=KILL",
    ...["unshare", ...asUser, ...(network === "loopback" ? ["--net"] : []), "--pid", "--mount-proc", "--kill-child"],
    // The trap leaves Ctrl-C to the command, and the last word keeps sh from replacing itself with it.
    ...["sh", "-c", `${setUp} trap : INT QUIT; "$@"; exit`, "sh"],
    ...dropCapabilities,
    ...command,
  ];
}

/** Why this system gives no namespaces, or `undefined` if it does. */
export function isolationProblem(): string | undefined {
  if (process.platform !== "linux") return "only Linux has them";
  const [program, ...args] = isolated(["true"], "loopback");
  const { status, error, stderr } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 ? undefined : (error?.message ?? stderr.trim().split("\n")[0] ?? "");
}

/** Runs a command on this terminal, and gives its exit code as a shell would. Aborting `stop` sends it `killSignal`. */
export async function runInForeground(
  [program, ...args]: CommandLine,
  options: { cwd?: string; env?: NodeJS.ProcessEnv; stop?: AbortSignal; killSignal?: NodeJS.Signals } = {},
): Promise<number> {
  const child = spawn(program, args, { cwd: options.cwd, env: options.env, stdio: "inherit" });
  options.stop?.addEventListener("abort", () => child.kill(options.killSignal));
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}
