import { chordOf } from "../../input/chord.ts";
import type { KeyEvent } from "../../input/keys.ts";
import { widthOf } from "../../text.ts";
import type { Theme } from "../../theme.ts";
import { type Flow, isTyping, LEAVING, type Picture, type Room, type Row, type Step } from "./step.ts";

export interface Option<T> {
  value: T;
  label: string;
  note?: string;
}

export interface Choice<T> {
  title: string;
  options: readonly Option<T>[];
  initial?: T;
  /** What Enter does, such as `save`. */
  verb: string;
  /** Shown under the options, as far as there is room. */
  below?(theme: Theme): Row[];
  onMove?(value: T): void;
  onPick(value: T, flow: Flow): void;
  onCancel?(flow: Flow): void;
}

const STEPS: Record<string, number> = {
  up: -1,
  "ctrl-p": -1,
  "shift-tab": -1,
  "wheel-up": -1,
  down: 1,
  "ctrl-n": 1,
  tab: 1,
  "wheel-down": 1,
};

/** Arrows move through the options, and so does typing the start of one. Text that fits none selects none. */
export function picker<T>(choice: Choice<T>): Step {
  const { options } = choice;
  const initial = options.findIndex(({ value }) => value === choice.initial);
  let index = Math.max(0, initial);
  let typed = "";

  function select(next: number, text: string): void {
    [index, typed] = [next, text];
    const option = options[index];
    if (option) choice.onMove?.(option.value);
  }

  function seek(text: string): void {
    const found = options.findIndex(({ label }) => label.toLowerCase().startsWith(text.toLowerCase()));
    select(found, text.slice(0, 80));
  }

  return {
    press(event: KeyEvent, flow: Flow): void {
      const chord = chordOf(event);
      const step = STEPS[chord];
      const option = options[index];
      if (LEAVING.includes(chord) && choice.onCancel) choice.onCancel(flow);
      else if (LEAVING.includes(chord)) flow.finish();
      else if (chord === "return" && option) choice.onPick(option.value, flow);
      else if (step) select(option ? (index + step + options.length) % options.length : 0, "");
      else if (chord === "home" || chord === "pageup") select(0, "");
      else if (chord === "end" || chord === "pagedown") select(options.length - 1, "");
      else if (chord === "backspace") seek(typed.slice(0, -1));
      else if (isTyping(event)) seek(typed + event.text);
    },
    draw(room: Room, theme: Theme): Picture {
      const first = Math.max(0, Math.min(index - Math.floor(room.rows / 2), options.length - room.rows));
      const width = Math.max(...options.map(({ label }) => widthOf(label)));
      const rows = options.slice(first, first + room.rows).map(({ label, note }, offset): Row => {
        const chosen = first + offset === index;
        const text = `${chosen ? "❯" : " "} ${label}${" ".repeat(width - widthOf(label))} `;
        return [
          { text, style: chosen ? theme.selected : theme.text },
          { text: note ? ` ${note}` : "", style: theme.muted },
        ];
      });
      const place = options.length > room.rows ? `${index + 1} of ${options.length} · ` : "";
      const keys = index < 0 ? `Nothing starts with "${typed}"` : `${place}↑↓ choose · Enter ${choice.verb}`;
      const below = choice.below?.(theme) ?? [];
      return { title: choice.title, rows: [...rows, ...below], footer: `${keys} · Esc cancel` };
    },
  };
}
