import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** `nbs.bash` and `nbs.zsh`: the scripts of all tools of a built checkout, so that a shell starts none to get them. */
export function completionFiles(checkout: string): Map<string, Buffer> {
  const { bin }: { bin: Record<string, string> } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const scripts = (shell: string): Buffer[] =>
    Object.values(bin).map((path) => execFileSync(process.execPath, [join(checkout, path), `--completions=${shell}`]));
  return new Map(["bash", "zsh"].map((shell) => [`nbs.${shell}`, Buffer.concat(scripts(shell))]));
}
