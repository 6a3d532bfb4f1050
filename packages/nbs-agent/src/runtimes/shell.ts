import type { Launch, LaunchRequest, Runtime } from "./runtime.ts";

/** Runs the task as a command, or an interactive shell where there is none. It needs no account. */
export const shell: Runtime = {
  name: "shell",
  program: "bash",
  installHint: "install bash with your system's package manager",
  hasModel: false,

  launch({ prompt, extraArgs, writeFile }: LaunchRequest): Launch {
    if (prompt === undefined) return { args: [...extraArgs, "-i"] };
    // `-c` lets bash become the last command, so a signal that kills it is seen as one. An argument holds 128 KiB.
    const task = Buffer.byteLength(prompt) < 100_000 ? ["-c", "--", prompt] : [writeFile("task.sh", prompt)];
    return { args: [...extraArgs, ...task] };
  },
};
