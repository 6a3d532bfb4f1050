import { chordOf } from "../../input/chord.ts";
import { draftRows } from "../../input/draft-rows.ts";
import type { KeyEvent } from "../../input/keys.ts";
import { editLine, type Line } from "../../input/line.ts";
import { clip, graphemes, wrapLines } from "../../text.ts";
import type { Theme } from "../../theme.ts";
import { type Flow, LEAVING, type Picture, type Room, type Row, type Step } from "./step.ts";

export interface Field {
  label: string;
  /** Shown while it is empty. */
  hint: string;
  required?: boolean;
}

/** `again` gives the form as it was filled in, with what is wrong. */
export type Submit = (values: string[], flow: Flow, again: (problem: string) => Step) => void;

const MOVES: Record<string, number> = { tab: 1, down: 1, "shift-tab": -1, up: -1 };
const LABEL_COLUMNS = 12;

function spansOf(field: Field, line: Line, focused: boolean, columns: number, theme: Theme): Row {
  const { rows, cursor } = draftRows(focused ? line : { ...line, caret: 0 }, Math.max(2, columns - 2), 1);
  const text = rows[0] ?? "";
  const before = clip(text, cursor.column);
  const [under = " "] = graphemes(text.slice(before.length));
  const more = line.text.length > text.length ? " …" : "";
  return [
    { text: before, style: theme.text },
    { text: line.text === "" && !focused ? "" : under, style: { inverse: focused } },
    { text: text.slice(before.length + under.length), style: theme.text },
    { text: line.text === "" ? `(${field.hint})` : more, style: theme.muted },
  ];
}

/** Enter goes to the next required field that is empty, and submits when there is none. */
export function form(title: string, fields: readonly Field[], submit: Submit): Step {
  const entries = fields.map((field) => ({ field, line: { text: "", caret: 0, killed: "" } }));
  let focus = 0;
  let problem = "";

  function again(text: string): Step {
    problem = text;
    return step;
  }

  const step: Step = {
    press(event: KeyEvent, flow: Flow): void {
      const chord = chordOf(event);
      const move = MOVES[chord];
      const entry = entries[focus];
      if (LEAVING.includes(chord)) flow.finish();
      else if (move) focus = (focus + move + entries.length) % entries.length;
      else if (chord === "return") {
        const missing = entries.findIndex(({ field, line }) => field.required && line.text.trim() === "");
        const values = entries.map(({ line }) => line.text);
        // Enter on a field that is filled in only moves on.
        problem = entry?.field.required && entry.line.text.trim() === "" ? `${entry.field.label} cannot be empty.` : "";
        if (missing < 0) submit(values, flow, again);
        else focus = missing;
      } else if (entry) entry.line = editLine(entry.line, event) ?? entry.line;
    },
    draw(room: Room, theme: Theme): Picture {
      const rows = entries.map(({ field, line }, index): Row => {
        const focused = index === focus;
        const label = `${focused ? "❯" : " "} ${field.label}`.padEnd(LABEL_COLUMNS);
        const value = spansOf(field, line, focused, room.columns - LABEL_COLUMNS, theme);
        return [{ text: label, style: focused ? theme.accent : theme.text }, ...value];
      });
      const complaint = problem === "" ? [] : wrapLines(`✗ ${problem.slice(0, 1000)}`, room.columns);
      return {
        title,
        rows: [...rows, ...complaint.map((text) => [{ text, style: theme.bad }])].slice(
          Math.max(0, focus + 1 - room.rows),
        ),
        footer: "Tab next field · Enter go on · Esc cancel",
      };
    },
  };
  return step;
}
