import type { LaunchRequest, Runtime } from "./runtime.ts";

/** Runs the task as a command, or an interactive shell where there is none. It needs no account. */
export const shell: Runtime = {
  name: "shell",
  program: "bash",
  installHint: "install bash with your system's package manager",
  hasModel: false,

  launchArgs({ prompt, extraArgs, writeFile }: LaunchRequest): string[] {
    if (prompt === undefined) return [...extraArgs, "-i"];
    // `-c` lets bash become the last command, so a signal that kills it is seen as one. An argument holds 128 KiB.
    return [
      ...extraArgs,
      ...(Buffer.byteLength(prompt) < 100_000 ? ["-c", "--", prompt] : [writeFile("task.sh", prompt)]),
    ];
  },
};
