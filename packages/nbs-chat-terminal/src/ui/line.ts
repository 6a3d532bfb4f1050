import { clip, widthOf } from "./text.ts";
import type { Style, Theme } from "./theme.ts";

/** Printable text with no line end. */
export interface Span {
  text: string;
  style?: Style;
}

/** One row of the screen. */
export type Line = readonly Span[];

export interface Size {
  columns: number;
  rows: number;
}

export const span = (text: string, style?: Style): Span => ({ text, style });
export const lineWidth = (line: Line): number => line.reduce((sum, { text }) => sum + widthOf(text), 0);
export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
export const plural = (count: number, noun: string): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function clipLine(line: Line, columns: number): Line {
  if (lineWidth(line) <= columns) return line;
  const kept: Span[] = [];
  let room = columns - 1;
  for (const { text, style } of columns > 0 ? line : []) {
    const part = clip(text, room);
    if (part !== text) return [...kept, span(`${part}…`, style)];
    kept.push(span(text, style));
    room -= widthOf(text);
  }
  return kept;
}

/** Exactly `columns` wide, with `fill` between the two ends. The left one is cut first. */
export function spread(left: Line, right: Line, columns: number, fill: Span = span(" ")): Line {
  const end = clipLine(right, columns);
  const start = clipLine(left, columns - lineWidth(end));
  return [
    ...start,
    span(fill.text.repeat(Math.max(0, columns - lineWidth(start) - lineWidth(end))), fill.style),
    ...end,
  ];
}

/** A rule across the screen, with a label near each end. */
export function rule(left: Line, right: Line, columns: number, style: Style): Line {
  const start = left.length > 0 ? [span("─ ", style), ...left, span(" ")] : [];
  const end = right.length > 0 ? [span(" "), ...right, span(" ─", style)] : [];
  return spread(start, end, columns, span("─", style));
}

export type Hint = readonly [key: string, effect: string];

/** As many of the hints as fit whole. */
export function hintLine(hints: readonly Hint[], columns: number, theme: Theme): Line {
  const line: Span[] = [];
  for (const [key, effect] of hints) {
    const next = [span(line.length > 0 ? `  ${key}` : ` ${key}`, theme.text), span(` ${effect}`, theme.muted)];
    if (lineWidth([...line, ...next]) <= columns) line.push(...next);
  }
  return line;
}
