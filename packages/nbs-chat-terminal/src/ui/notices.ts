import { type Line, span } from "./line.ts";
import { wrapLines } from "./text.ts";
import type { Theme } from "./theme.ts";

export type Tone = "good" | "muted" | "warning" | "bad";

const SIGNS: Readonly<Record<Tone, string>> = { good: "✓", muted: "·", warning: "!", bad: "✗" };
const KEPT = 3;
const LONGEST = 2000;

export function noticeLines(tone: Tone, text: string, columns: number, theme: Theme): Line[] {
  return wrapLines(text.slice(0, LONGEST).trim(), Math.max(2, columns - 4)).map((row, index) => [
    span(" "),
    span(`${index === 0 ? SIGNS[tone] : " "} ${row}`, theme[tone]),
  ]);
}

/** What the program has to tell the user. It stays above the input until the next Enter or Escape. */
export class Notices {
  private all: { tone: Tone; text: string }[] = [];

  constructor(private readonly changed: () => void) {}

  add(tone: Tone, text: string): void {
    this.all = [...this.all.filter((old) => old.text !== text), { tone, text }].slice(-KEPT);
    this.changed();
  }

  clear(): void {
    this.all = [];
  }

  /** The newest comes first, as the end may be cut. */
  lines(columns: number, theme: Theme): Line[] {
    return this.all.toReversed().flatMap(({ tone, text }) => noticeLines(tone, text, columns, theme));
  }
}
