import { appendFileSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ensureFolder, failure, homeFolder, shellCommand, unlessMissing } from "@nbs/core";

const MARK = "# NBS Framework PATH";

export interface PathSetting {
  startUpFile: string;
  /** The command that puts the folder on PATH. */
  line: string;
}

/** How the user's login shell would put `folder` on PATH. */
export function pathSetting(folder: string): PathSetting {
  const home = homeFolder();
  const line = `export PATH=${shellCommand([folder])}:"$PATH"`;
  switch (basename(process.env.SHELL ?? "")) {
    case "bash":
      // Terminals on macOS start login shells, which do not read .bashrc.
      return { startUpFile: join(home, process.platform === "darwin" ? ".bash_profile" : ".bashrc"), line };
    case "zsh":
      return { startUpFile: join(process.env.ZDOTDIR || home, ".zshrc"), line };
    case "fish":
      return {
        startUpFile: join(process.env.XDG_CONFIG_HOME || join(home, ".config"), "fish/config.fish"),
        line: `set -gx PATH '${folder.replace(/['\\]/g, "\\$&")}' $PATH`,
      };
    default:
      return { startUpFile: join(home, ".profile"), line };
  }
}

/** Adds the line unless it is there, and says whether it did. Appending keeps a linked dotfile a link. */
export function addToStartUpFile({ startUpFile, line }: PathSetting): boolean {
  try {
    const text = unlessMissing(() => readFileSync(startUpFile, "utf8")) ?? "";
    if (text.split("\n").some((existing) => existing.trim().startsWith(line))) return false;
    ensureFolder(dirname(startUpFile));
    appendFileSync(startUpFile, `${text === "" || text.endsWith("\n") ? "" : "\n"}${line} ${MARK}\n`);
    return true;
  } catch (error) {
    throw failure("NBS is installed, but cannot be added to PATH", error);
  }
}
