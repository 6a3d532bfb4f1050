import type { ToolDefinition } from "../definition.ts";
import { bashScript } from "./bash.ts";
import { zshScript } from "./zsh.ts";

/** The script that `words`, such as `--completions=zsh`, ask for; `undefined` if they name no known shell. */
export function completionScript(tool: ToolDefinition, words: readonly string[]): string | undefined {
  const shell = /^--completions=(bash|zsh)$/.exec(words.join("="))?.[1];
  return shell && (shell === "bash" ? bashScript(tool) : zshScript(tool));
}
