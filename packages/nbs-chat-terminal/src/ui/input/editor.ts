// The draft, its history and completion, as a value that each key turns into the next.
import type { TeamView } from "nbs-team";
import { chordOf } from "./chord.ts";
import { type Completions, completionsAt } from "./completion.ts";
import type { KeyEvent } from "./keys.ts";
import { caretOnNextLine, editLine, type Line } from "./line.ts";

export interface Editor extends Line {
  /** Oldest first. */
  history: readonly string[];
  /** The entry on show, and the unsent draft that it took the place of. */
  recall?: { index: number; draft: string };
  /** What Tab is going through. */
  cycle?: Completions & { index: number };
}

const HISTORY_ENTRIES = 500;

export function emptyEditor(history: readonly string[] = []): Editor {
  return { text: "", caret: 0, killed: "", history };
}

function remember(history: readonly string[], text: string): readonly string[] {
  // What follows /login may be a token.
  if (/^\s*\/login\s+\S/i.test(text)) return history;
  return text.trim() === "" || history.at(-1) === text ? history : [...history, text].slice(-HISTORY_ENTRIES);
}

/** Puts a text in place of the draft, which goes into the history. */
export function withDraft(editor: Editor, text: string): Editor {
  const history = remember(remember(editor.history, editor.recall?.draft ?? ""), editor.text);
  return { text, caret: text.length, killed: editor.killed, history };
}

function recall(editor: Editor, step: -1 | 1): Editor {
  const { history } = editor;
  const from = editor.recall ?? { index: history.length, draft: editor.text };
  const index = from.index + step;
  if (index < 0 || index > history.length) return editor;
  const text = history[index] ?? from.draft;
  return { ...editor, text, caret: text.length, recall: index < history.length ? { ...from, index } : undefined };
}

function moveVertically(editor: Editor, step: -1 | 1): Editor {
  // An entry that has only been looked at is passed in one step, however many lines it has.
  const passing = editor.recall && editor.caret === editor.text.length;
  const caret = passing ? undefined : caretOnNextLine(editor, step);
  return caret === undefined ? recall(editor, step) : { ...editor, caret };
}

/** A recalled entry that is changed becomes the draft, and the draft before it goes into the history. */
function withLine(editor: Editor, line: Line): Editor {
  if (!editor.recall || line.text === editor.text) return { ...editor, ...line };
  return { ...line, history: remember(editor.history, editor.recall.draft) };
}

function complete(editor: Editor, step: -1 | 1, team: TeamView | undefined): Editor {
  const { start, options } = editor.cycle ?? completionsAt(editor, team);
  if (options.length === 0) return editor;
  const index = ((editor.cycle?.index ?? (step > 0 ? -1 : 0)) + step + options.length) % options.length;
  const settled = options.length === 1;
  const head = editor.text.slice(0, start) + options[index] + (settled ? " " : "");
  const tail = editor.text.slice(editor.caret);
  const text = head + (settled ? tail.replace(/^ /, "") : tail);
  const completed = withLine(editor, { text, caret: head.length, killed: editor.killed });
  return { ...completed, cycle: settled ? undefined : { start, options, index } };
}

export function editKey(
  current: Editor,
  event: KeyEvent,
  team: TeamView | undefined,
): { editor: Editor; submitted?: string } {
  const chord = chordOf(event);
  if (chord === "tab" || chord === "shift-tab") return { editor: complete(current, chord === "tab" ? 1 : -1, team) };
  const editor = current.cycle ? { ...current, cycle: undefined } : current;
  switch (chord) {
    case "return":
      return editor.text.trim() === "" ? { editor } : { editor: withDraft(editor, ""), submitted: editor.text };
    case "ctrl-c":
      return { editor: { ...withDraft(editor, ""), killed: editor.text || editor.killed } };
    case "up":
    case "ctrl-p":
      return { editor: moveVertically(editor, -1) };
    case "down":
    case "ctrl-n":
      return { editor: moveVertically(editor, 1) };
    default: {
      const line = editLine(editor, event);
      return { editor: line ? withLine(editor, line) : editor };
    }
  }
}
