// When two entries mean the same, however they are spelled.
import type { SettingsEntry } from "../payload.ts";
import { underPlainTool } from "./settings-order.ts";

const HOME = /\$\{HOME\}|\$HOME\b|(?<![\w./~-])~(?=\/)/g;

function plainText(text: string, home: string): string {
  return text
    .replace(HOME, () => home.replace(/\/+$/, ""))
    .replace(/^Bash\((.*):\*\)$/s, (_, command: string) => `Bash(${command} *)`);
}

/** Equal for values that differ only in spelling or in the order of their keys. */
export function meaningOf(value: unknown, home: string): string {
  if (typeof value === "string") return JSON.stringify(plainText(value, home));
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => meaningOf(item, home)).join()}]`;
  const pairs = Object.entries(value).map((pair) => meaningOf(pair, home));
  return `{${pairs.sort().join()}}`;
}

/** Equal for entries that are the same item of a list, or that set the same key. */
export function slotOf(entry: SettingsEntry, home: string): string {
  return meaningOf("item" in entry ? [entry.path, entry.item] : underPlainTool(entry).path, home);
}
