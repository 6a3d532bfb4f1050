// The input box, and any question that takes its place, is the lowest panel with a bar down its left side:
//
//   ┃
//   ┃  a draft
//   ┃
//   ┃  Build · A model
//   ╹▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀
//    ⬝■■■■⬝⬝⬝  esc interrupt
//
// Words wrap on a narrow terminal, so this goes by shape where it can. Menus are drawn on top, and take the cursor.
import type { Screen } from "nbs-ts";
import type { View } from "./runtime.ts";

const BAR = /^( *)┃/;
const SPINNER = /^ *([⬝■]{2}|\[⋯\])/;
const HINT = /^Ask anything(…|\.\.\.) "/;
const PERMISSION = /^ *(△ ?(Permission required|Always allow|Reject permission)|Allow once {2})/;
const QUESTION = /esc dismiss|^ *\d+\. (\[.\] )?Type your own answer/;

function dialogIn(panel: readonly string[]): View {
  const shows = (pattern: RegExp): boolean => panel.some((row) => pattern.test(row));
  if (shows(PERMISSION)) return { kind: "dialog", reason: "OpenCode asks for permission", isPermission: true };
  return shows(QUESTION) ? { kind: "dialog", reason: "OpenCode asks a question" } : { kind: "unknown" };
}

export function viewOpenCode({ text, cursor }: Screen): View {
  const rows = text.split("\n");
  const last = rows.findLastIndex((row) => BAR.test(row));
  if (last < 0) return { kind: "unknown" };
  const left = rows[last]?.indexOf("┃") ?? 0;
  const first = rows.findLastIndex((row, at) => at < last && row[left] !== "┃") + 1;
  const [edge = "", footer = ""] = rows.slice(last + 1).map((row) => row.slice(left));
  // A sidebar may share the rows. A theme with no background draws no edge.
  const width = /^╹▀+/.exec(edge)?.[0].length;
  const panel = rows.slice(first, last + 1).map((row) => row.slice(left + 1, width && left + width).trimEnd());
  if (last === rows.length - 1) return dialogIn(panel);
  if (SPINNER.test(footer)) return { kind: "busy" };

  const draftEnd = panel.lastIndexOf("");
  const hasCursor = cursor.row > first && cursor.row < first + draftEnd && cursor.column < left + (width ?? Infinity);
  // Completions open just above the box, between two bars. Without the footer, a turn may be running.
  const hasMenu = panel[0] !== "";
  const isShell = /^ *Shell\b/.test(panel[draftEnd + 1] ?? "");
  if (!hasCursor || hasMenu || isShell || !footer.trim()) return { kind: "unknown" };
  const lines = panel.slice(1, draftEnd).map((row) => row.slice(2));
  const draft = lines.join("\n").trimEnd();
  const isAtStart = cursor.row === first + 1 && cursor.column === left + 3;
  return { kind: "input", draft: isAtStart && HINT.test(draft) ? "" : draft };
}
