import { type Invocation, JSON_OPTION, runTool } from "@nbs/core";

runTool({
  name: "nbs-connect",
  exitCodes: "0=done 1=failed 2=no-such-session 3=timed-out 4=bad-arguments",
  command: {
    summary: "Start an agent on an nbs-serve, or join one, and attach this terminal. Ctrl-\\ detaches.",
    details: [
      "The token is NBS_TOKEN, else the one stored by --login, else that of your own server on this machine.",
      "Off a terminal it prints a new session's name, or the screen of the one named, and ends.",
    ].join("\n"),
    arguments: [{ name: "url" }, { name: "session", optional: true }],
    options: {
      cwd: { value: "FOLDER", help: "Where a new agent works, on the server (default: the served root)" },
      runtime: { value: "NAME", help: "A new agent's CLI (default: the server's setting)" },
      role: { value: "NAME", help: "A new agent's role" },
      prompt: { value: "TEXT", help: "A new agent's first prompt; - reads stdin" },
      mode: { value: "MODE", help: "yolo skips a new agent's permissions; ask sends each to a human" },
      "read-only": { help: "Watch without typing or resizing. Off a terminal, print all output until the end" },
      list: { help: "List the sessions" },
      json: JSON_OPTION,
      login: { help: "Read the server's token from the keyboard or stdin, check it and store it" },
    },
    example: "nbs-connect http://127.0.0.1:7627 --role=critic",
    run: async (input: Invocation): Promise<void> => (await import("./connect.ts")).connect(input),
  },
});
