// A panel is a chain of steps. Their state is kept outside React and changes as each key comes, so a key that is
// typed ahead meets the step that the keys before it led to, drawn yet or not.
import type { KeyEvent } from "../../input/keys.ts";
import type { Style, Theme } from "../../theme.ts";

export type Row = readonly { text: string; style?: Style }[];

export interface Picture {
  title: string;
  rows: readonly Row[];
  /** The keys that it takes. */
  footer: string;
}

/** The room between the title and the footer. */
export interface Room {
  columns: number;
  rows: number;
}

export interface Flow {
  show(step: Step): void;
  redraw(): void;
  /** `unread` is a key that was meant for the draft. */
  finish(report?: string, unread?: KeyEvent): void;
}

export interface Step {
  start?(flow: Flow): void;
  press(event: KeyEvent, flow: Flow): void;
  draw(room: Room, theme: Theme): Picture;
}

export const LEAVING: readonly string[] = ["escape", "ctrl-c"];

export function isTyping(event: KeyEvent): event is Extract<KeyEvent, { text: string }> {
  return event.kind !== "wheel" && event.text !== "";
}
