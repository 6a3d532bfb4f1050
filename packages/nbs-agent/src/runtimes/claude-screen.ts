// Reads Claude Code's screen from the bottom. The conversation and a draft are always indented, so whatever starts
// in the first column (a rule, the box's prompt, the spinner) is Claude Code's own.
import type { Screen } from "nbs-ts";
import type { Keys, View } from "./runtime.ts";

interface InputBox {
  /** The rows of its two rules. */
  top: number;
  bottom: number;
}

/** A session's name may be written into it. */
const RULE = /^[─▔].*[─▔]$/;
const BOX_PROMPT = /^[❯!](\s|$)/;
const PROMPT_WIDTH = 2;
const SPINNER = /^[·✢✳✶✻✽*] \S+…/;
const SPINNING_TITLE = /^[◐◑◒◓\u2800-\u28ff]/;
/** Subagents in the background keep the title spinning after the turn has ended. */
const ONLY_BACKGROUND_WORK = /^✻ Waiting for \d+ /;
/** A dialog that opens over a draft leaves the box in place, and says this above it. */
const DIALOG_BEHIND_DRAFT = /Send or clear your message to answer/;
const DIALOG_KEYS = /\b(esc to (cancel|close|exit|go back)|enter to (confirm|continue|select))\b|❯ \d+\. /i;

const PERMISSION = /Do you want to .*1\. Yes/;
const TRUST = /Yes, I trust this (folder|repository)/;
const DIALOGS: readonly (readonly [RegExp, string])[] = [
  [TRUST, "Claude Code asks whether to trust this folder"],
  [/Bypass Permissions mode/, "Claude Code asks you to accept skipped permissions"],
  [/Select login method|Choose the text style/i, "Claude Code needs its first-run set-up"],
  [/Exit plan mode\?|Ready to code\?/, "Claude Code asks you to approve its plan"],
  [/^Ask · /, "Claude Code asks a question"],
];

const isOwnRow = (row: string): boolean => /^\S/.test(row);

/** As one line, however the terminal wrapped it. */
const unwrapped = (rows: readonly string[]): string => rows.join(" ").replace(/\s+/g, " ").trim();

const afterLastRule = (rows: readonly string[]): string =>
  unwrapped(rows.slice(rows.findLastIndex((row) => RULE.test(row)) + 1));

function findBox(rows: readonly string[]): InputBox | undefined {
  const bottom = rows.findLastIndex((row) => RULE.test(row));
  const top = rows.slice(0, Math.max(bottom, 0)).findLastIndex(isOwnRow) - 1;
  return RULE.test(rows[top] ?? "") && BOX_PROMPT.test(rows[top + 1] ?? "") ? { top, bottom } : undefined;
}

function dialog(panel: string): View {
  if (PERMISSION.test(panel)) return { kind: "dialog", reason: "Claude Code asks for permission", isPermission: true };
  const reason = DIALOGS.find(([pattern]) => pattern.test(panel))?.[1];
  return { kind: "dialog", reason: reason ?? "Claude Code has a dialog or menu open" };
}

function draftIn({ text, strongText }: Screen, { top, bottom }: InputBox): string {
  const shellMark = text.split("\n")[top + 1]?.startsWith("!") ? "!" : "";
  const rows = strongText.split("\n").slice(top + 1, bottom);
  return shellMark + unwrapped(rows.map((row) => row.slice(PROMPT_WIDTH)));
}

function view(screen: Screen): View {
  const rows = screen.text.split("\n").map((row) => row.trimEnd());
  const box = findBox(rows);
  if (!box) {
    const panel = afterLastRule(rows);
    return DIALOG_KEYS.test(panel) ? dialog(panel) : { kind: "unknown" };
  }
  const above = rows.slice(0, box.top);
  const [status = "", ...underStatus] = above.slice(Math.max(0, above.findLastIndex(isOwnRow)));
  // Each sign of a turn can be missing: titles can be turned off, and a draft or a narrow terminal hides the hint.
  if (SPINNING_TITLE.test(screen.title) && !ONLY_BACKGROUND_WORK.test(status)) return { kind: "busy" };
  if (DIALOG_BEHIND_DRAFT.test(unwrapped(underStatus))) return dialog(afterLastRule(above));
  if (SPINNER.test(status) || unwrapped(rows.slice(box.bottom + 1)).includes("esc to interrupt"))
    return { kind: "busy" };
  return { kind: "input", draft: draftIn(screen, box) };
}

export const claudeKeys: Keys = {
  view,
  interrupt: ["\x1b"],
  enterDelayMs: 300,

  trust(screen: string): string | undefined {
    const rows = screen.split("\n").map((row) => row.trimEnd());
    const panel = afterLastRule(rows);
    if (findBox(rows) || PERMISSION.test(panel) || !TRUST.test(panel) || !/No, exit/.test(panel)) return undefined;
    if (/❯ (\d\. )?Yes, I trust this /.test(panel)) return "\r";
    return /❯ (\d\. )?No, exit/.test(panel) ? "\x1b[B" : undefined;
  },
};
