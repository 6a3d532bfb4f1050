import { keep, recall } from "../state/storage.ts";

const THEMES = ["system", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

export const currentTheme = (): Theme => THEMES.find((theme) => theme === recall("theme")) ?? "system";

export function applyTheme(): void {
  document.documentElement.dataset.theme = currentTheme();
}

/** From the system's theme it goes to the opposite one first, so that the first press shows. */
export function switchTheme(): Theme {
  const isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const order: Theme[] = isDark ? ["system", "light", "dark"] : ["system", "dark", "light"];
  const next = order[order.indexOf(currentTheme()) + 1] ?? "system";
  keep("theme", next);
  applyTheme();
  return next;
}
