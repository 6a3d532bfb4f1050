// Whether a turn runs is read from the window title, which NBS has Codex keep to its run state: no text in the
// conversation can imitate that, and no terminal is too small for it. It is empty until the first dialogs are past.
// The input box is found from the cursor, as its frame comes and goes with the terminal's colours.
import type { Screen } from "nbs-ts";
import type { View } from "./runtime.ts";

/** Shown while the permission hook waits. Codex opens no dialog of its own until that ends. */
export const APPROVAL_STATUS: string = "Waiting for a human: see nbs-agent approvals";

const INDENT = 2;
const PROMPT = /^[›»]( |$)/;
const FRAME = /^(─*|\s*)$/;
const CHOSEN_OPTION = /^\s*[›>] \d+\. /;
const MENU_KEYS = /\besc (back|close|skip|cancel|quit|to cancel)\b|\benter (select|confirm|continue|to continue)\b/i;
const SIDE_CHAT = /^\s*(← for agents · )?Side from |^. Ask a follow-up question$/;
const KEY_HELP = /^\s*\? \/ esc close/;
const DIALOGS: readonly (readonly [RegExp, string])[] = [
  [/^\s*Trust this folder\?|› 1\. Trust and continue/m, "Codex asks whether to trust this folder"],
  [/^\s*Hooks need review|hooks? needs? review before/m, "Codex asks you to review its hooks, which NBS needs"],
  [/Sign in with ChatGPT/, "Codex asks you to sign in"],
];

/** What the input box holds, if the cursor is in it. */
function draftIn(rows: readonly string[], strongRows: readonly string[], cursor: Screen["cursor"]): string | undefined {
  const first = rows.findLastIndex((row, index) => index <= cursor.row && /^\S/.test(row));
  const isBox = PROMPT.test(strongRows[first] ?? "") && FRAME.test(rows[first - 1] ?? "");
  // Under the box there is always a footer. A search or a dialog takes the cursor there.
  if (!isBox || cursor.row >= rows.length - 1) return undefined;
  const showsHint = strongRows[first]?.length === 1 && (rows[first]?.length ?? 0) > INDENT;
  if (showsHint) return cursor.row === first && cursor.column === INDENT ? "" : undefined;
  const end = rows.findIndex((row, index) => index > cursor.row && FRAME.test(row));
  const lines = rows.slice(first, end < 0 ? cursor.row + 1 : end).map((row) => row.slice(INDENT));
  // Rows wrap at spaces. With no hint, even a box that looks empty holds something.
  return lines.join(" ") || " ";
}

function dialogOn(text: string): View {
  return { kind: "dialog", reason: DIALOGS.find(([sign]) => sign.test(text))?.[1] ?? "Codex asks a question" };
}

export function codexView({ text, strongText, cursor, title }: Screen): View {
  const [rows = [], strongRows = []] = [text, strongText].map((all) => all.split("\n").map((row) => row.trimEnd()));
  const footer = rows.at(-1) ?? "";
  if (/Action Required/.test(title)) {
    const isPermission = strongRows.some((row) => /^[› ] 1\. Yes, /.test(row));
    return {
      kind: "dialog",
      reason: isPermission ? "Codex asks for permission" : "Codex asks a question",
      isPermission,
    };
  }
  if (/^(Working|Thinking|Waiting)\b/.test(title)) return { kind: "busy" };

  // A menu's keys are partly faint. The footer of the box, which quotes the first prompt, is not.
  if (MENU_KEYS.test(footer) && footer !== strongRows[rows.length - 1]) return dialogOn(text);
  const hasOptions = strongRows.some((row) => CHOSEN_OPTION.test(row));
  if (title === "" && (hasOptions || /\[y\/N\]:?$/.test(footer))) return dialogOn(text);

  const draft = /^Ready\b/.test(title) ? draftIn(rows, strongRows, cursor) : undefined;
  const isElsewhere = KEY_HELP.test(footer) || SIDE_CHAT.test(footer) || SIDE_CHAT.test(rows[cursor.row] ?? "");
  // A numbered first row may as well be a menu that is too big for the terminal to show its keys.
  return draft === undefined || isElsewhere || /^\d+\. /.test(draft) ? { kind: "unknown" } : { kind: "input", draft };
}
