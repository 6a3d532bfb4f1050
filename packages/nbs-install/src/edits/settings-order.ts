// In OpenCode's `permission` the last rule that matches wins. So ours go after the user's catch-all, which would
// cancel them, and before the user's other rules, which must keep the last word.
import type { SettingsEntry } from "../payload.ts";
import { contentOf, keyOf, membersOf, type Node, nodeAt } from "./json-tree.ts";
import type { Path } from "./settings-record.ts";

function holdsRules(path: Path): boolean {
  return path.includes("permission");
}

function afterCatchAll(rules: Node): number {
  return membersOf(rules).findLastIndex((rule) => /^\*+$/.test(keyOf(rule))) + 1;
}

/** Whether `text` fits a pattern with `*` and `?`. */
function fits(text: string, pattern: string): boolean {
  let ends = [0];
  for (const sign of pattern) {
    const [first] = ends;
    if (first === undefined) return false;
    ends =
      sign === "*"
        ? Array.from({ length: text.length - first + 1 }, (_, step) => first + step)
        : ends.filter((at) => at < text.length && (sign === "?" || text[at] === sign)).map((at) => at + 1);
  }
  return ends.includes(text.length);
}

/** The same entry under `bash` in place of `bash*`, which means the same tool. */
export function underPlainTool(entry: SettingsEntry): SettingsEntry {
  const [section, tool, ...rest] = entry.path;
  return section === "permission" && tool && rest.length > 0
    ? { ...entry, path: [section, tool.replace(/(?<=\w)\*$/, ""), ...rest] }
    : entry;
}

/** Ours join the user's table of rules for the tool, if there is one: only there can they stand between two of them. */
export function amongUsersRules(root: Node | undefined, entry: SettingsEntry): SettingsEntry {
  const plain = underPlainTool(entry);
  return nodeAt(root, plain.path.slice(0, -1))?.type === "object" ? plain : entry;
}

/** Where a new member goes in the container at `path`. */
export function placeFor(
  container: Node,
  path: Path,
  key: string | undefined,
  isOurs: (key: string) => boolean,
): number {
  if (key === "$schema") return 0;
  const members = membersOf(container);
  if (container.type !== "object" || !holdsRules(path)) return members.length;
  // `"bash": "ask"` is a catch-all for the rules under `bash*`.
  const asks = members.findLastIndex((rule) => `${keyOf(rule)}*` === key && contentOf(rule).value === "ask");
  const start = Math.max(afterCatchAll(container), asks + 1);
  const theirs = members.findIndex((rule, index) => index >= start && !isOurs(keyOf(rule)));
  return theirs === -1 ? members.length : theirs;
}

/** A rule of the user's that holds back what `key` matches, and that ours would follow as it is above the catch-all. */
export function overruled(container: Node, path: Path, key: string): string | undefined {
  if (!holdsRules(path)) return undefined;
  // A rule and its guard against redirection are added together or not at all.
  const allowed = key.replace(/>\*$/, "");
  return membersOf(container)
    .slice(0, afterCatchAll(container))
    .filter((rule) => contentOf(rule).value !== "allow")
    .map(keyOf)
    .find((pattern) => !/^\*+$/.test(pattern) && (fits(allowed, pattern) || fits(pattern, allowed)));
}
