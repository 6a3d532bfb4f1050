import { geminiHooks } from "./gemini-hooks.ts";
import { geminiKeys } from "./gemini-screen.ts";
import { geminiToolLimits } from "./gemini-tools.ts";
import type { Launch, LaunchRequest, Runtime } from "./runtime.ts";

/** Gemini CLI will not take a terminal where it finds these marks of a shell tool; its hooks go by the first. */
const NOT_NESTED = { GEMINI_CLI: "", GEMINI_CLI_IN_SHELL: "", GEMINI_CLI_NESTED_SESSION: "" };
/** Nor where one of these is exactly `true`. */
const CI_MARKS = ["CI", "GITHUB_ACTIONS"];

/**
 * A bare `@word` would be replaced by any file with that word in its name. The space, which Gemini CLI trims, keeps
 * its option parser from reading a dash or dropping quotes.
 */
const promptArgument = (prompt: string): string => ` ${prompt.replace(/(?<!\\)@(?=\S)/g, "\\@")}`;

export const gemini: Runtime = {
  name: "gemini",
  program: "gemini",
  installHint: "npm install -g @google/gemini-cli",
  hasModel: true,

  async launch(request: LaunchRequest): Promise<Launch> {
    const { prompt, model, mode, conversation, extraArgs, trustFolders, env } = request;
    const { makeHome } = await import("./gemini-home.ts");
    return {
      args: [
        ...extraArgs,
        `--approval-mode=${mode === "ask" ? "default" : "yolo"}`,
        ...(model ? [`--model=${model}`] : []),
        // No --session-id: it restarts itself with the same arguments, as after the trust dialog, and refuses a used id.
        ...(conversation.resume ? [`--resume=${conversation.id}`] : []),
        ...(prompt === undefined ? [] : ["--prompt-interactive", promptArgument(prompt)]),
      ],
      env: {
        ...makeHome(request),
        ...NOT_NESTED,
        ...Object.fromEntries(CI_MARKS.filter((name) => env[name] === "true").map((name) => [name, "1"])),
        // --skip-trust sets the same variable, but then it would reach the agents that this one launches.
        ...(trustFolders ? { GEMINI_CLI_TRUST_WORKSPACE: "true" } : {}),
      },
    };
  },

  toolLimits: geminiToolLimits,
  hooks: geminiHooks,
  keys: geminiKeys,
};
