import type { Launch, LaunchRequest, Runtime } from "./runtime.ts";

const PLACEHOLDER = /\{(prompt|model)\}/g;

/** A CLI that the user's settings give by its command line. NBS can start and stop it, and knows nothing more of it. */
export function customRuntime(name: string): Runtime {
  return {
    name,
    program: name,
    installHint: `set runtimes.${name}.command`,
    hasModel: true,

    launch({ prompt, model, extraArgs }: LaunchRequest): Launch {
      const values: Record<string, string | undefined> = { prompt, model };
      const canFill = (word: string): boolean =>
        [...word.matchAll(PLACEHOLDER)].every(([, key = ""]) => values[key] !== undefined);
      // A word that cannot be filled in is left out, and so is a flag whose value it is.
      const isOrphanFlag = (word: string, next: string = ""): boolean =>
        /^-[^=]*$/.test(word) && !next.startsWith("-") && !canFill(next);
      const args = extraArgs
        .filter((word, index) => canFill(word) && !isOrphanFlag(word, extraArgs[index + 1]))
        .map((word) => word.replace(PLACEHOLDER, (_, key: string) => values[key] ?? ""));
      const hasPlace = extraArgs.some((word) => word.includes("{prompt}"));
      return { args: prompt === undefined || hasPlace ? args : [...args, prompt] };
    },

    notes: (): [string, string][] => [
      ["State", `unknown (NBS has no hooks for ${name}, so it delivers no messages, and the mode has no effect)`],
    ],
  };
}
