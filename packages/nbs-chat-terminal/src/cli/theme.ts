import { explain, warn } from "@nbs/core";
import { loadSettings, setSetting, THEMES } from "nbs-config";
import type { ThemeName } from "../source.ts";

export function loadTheme(root: string): ThemeName {
  if (process.env.NO_COLOR) return "no-colour";
  try {
    const { theme } = loadSettings(root);
    return THEMES.find((name) => name === theme) ?? "dark";
  } catch (error) {
    warn(explain(error));
    return "dark";
  }
}

export async function saveTheme(root: string, theme: ThemeName): Promise<void> {
  await setSetting(root, "theme", theme, "user");
}
