// A message is a heading, then its text behind a bar. Only a heading starts left of the bar, so no text can pose as one.
import type { Message, Receipt } from "../../source.ts";
import { type Line, plural, rule, type Span, span } from "../line.ts";
import { fit, printable, type Wrapped, wrap } from "../text.ts";
import type { Style, Theme } from "../theme.ts";
import { clockOf, dayOf } from "./dates.ts";

/** A message of more rows than `over` is folded to `to`. */
const FOLD = { over: 30, to: 10, characters: 20_000 };
const MENTION = /(?<![A-Za-z0-9._+-])@([A-Za-z0-9_-]+)/g;
/** Places within a message, before those of its text. */
const PLACE = { gap: -4, day: -3, gapAfterDay: -2, heading: -1 };

export interface Look {
  theme: Theme;
  columns: number;
  /** Whether there is room for a blank row between messages. */
  isAiry: boolean;
  user: string;
  sought: string | undefined;
  receiptOf(id: number): Receipt | undefined;
}

export interface Row {
  message: Message;
  /** Where in the message it starts. That holds at any width. */
  start: number;
  isFolded: boolean;
  line(): Line;
}

interface Body {
  columns: number;
  text: string;
  rows: Wrapped[];
  isFolded: boolean;
  mentions: Set<string>;
  lineCount: number;
}

const bodies = new WeakMap<Message, Body>();

function bodyOf(message: Message, columns: number): Body {
  const known = bodies.get(message);
  if (known?.columns === columns) return known;
  const whole = message.text.trimEnd();
  const text = printable(whole.slice(0, FOLD.characters));
  const rows: Wrapped[] = [];
  for (const row of wrap(text, columns)) if (rows.push(row) > FOLD.over) break;
  const isFolded = rows.length > FOLD.over || whole.length > FOLD.characters;
  const mentions = known?.mentions ?? new Set(Array.from(whole.matchAll(MENTION), ([, name = ""]) => name));
  const lineCount = known?.lineCount ?? whole.split("\n").length;
  const body = { columns, text, rows: isFolded ? rows.slice(0, FOLD.to) : rows, isFolded, mentions, lineCount };
  bodies.set(message, body);
  return body;
}

export const literal = (text: string): RegExp => new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "giu");

/** Styles a row by what is found in the text around it, so that a match may run over its end. */
export function markRow(row: Wrapped, text: string, { theme, user, sought }: Look): Span[] {
  const from = Math.max(0, row.start - 200);
  const near = text.slice(from, row.start + row.text.length + 200);
  const styles: (Style | undefined)[] = new Array(near.length).fill(undefined);
  const mark = (pattern: RegExp, styleOf: (name: string) => Style): void => {
    for (const { 0: all, 1: name = "", index } of near.matchAll(pattern))
      styles.fill(styleOf(name), index, index + all.length);
  };
  mark(MENTION, (name) => (name === user ? theme.mention : theme.handle(name)));
  if (sought) mark(literal(printable(sought)), () => theme.selected);
  const spans: Span[] = [];
  for (let index = 0; index < row.text.length; index++) {
    const [style, last] = [styles[row.start - from + index], spans.at(-1)];
    if (last && last.style === style) last.text += row.text.charAt(index);
    else spans.push(span(row.text.charAt(index), style));
  }
  return spans;
}

function receiptSpans(receipt: Receipt | undefined, theme: Theme): Span[] {
  if (!receipt) return [];
  const { queued, delivered } = receipt;
  if (queued.length + delivered.length === 0) return [span("  ✓ sent", theme.muted)];
  const part = (label: string, handles: string[], style: Style): Span[] =>
    handles.length > 0 ? [span("  "), span(`${label} ${fit(handles.join(", "), 200)}`, style)] : [];
  return [...part("○ queued for", queued, theme.warning), ...part("✓ delivered to", delivered, theme.good)];
}

/** `lastDay` is that of the message before. */
export function messageRows(message: Message, lastDay: string | undefined, look: Look): Row[] {
  const { theme, columns, user, isAiry } = look;
  const { text, rows: wrapped, isFolded, mentions, lineCount } = bodyOf(message, Math.max(2, columns - 2));
  const callsUser = mentions.has(user) && message.handle !== user;
  const { color, backgroundColor } = theme.handle(message.handle);
  const bar = callsUser
    ? span("┃ ", { color: theme.warning.backgroundColor ?? theme.warning.color, bold: true })
    : span("│ ", { color: backgroundColor ?? color });
  const day = dayOf(message.time);
  const rows: Row[] = [];
  const add = (start: number, line: () => Line): unknown => rows.push({ message, start, isFolded, line });

  if (isAiry) add(PLACE.gap, () => []);
  if (day !== undefined && day !== lastDay) {
    add(PLACE.day, () => rule([span(day, theme.muted)], [], columns, theme.border));
    if (isAiry) add(PLACE.gapAfterDay, () => []);
  }
  add(PLACE.heading, () => [
    span(fit(message.handle, 64), theme.handle(message.handle)),
    span(` ${clockOf(message.time)}`, theme.muted),
    ...(callsUser ? [span("  "), span("◀ for you", theme.warning)] : []),
    ...receiptSpans(message.handle === user ? look.receiptOf(message.id) : undefined, theme),
  ]);
  for (const row of wrapped) add(row.start, () => [bar, ...markRow(row, text, look)]);
  if (isFolded) {
    const size = `${plural(lineCount, "line")}, ${plural(message.text.length, "character")}`;
    add(FOLD.characters * 4, () => [bar, span("… Ctrl-X shows all", theme.accent), span(` ${size}`, theme.muted)]);
  }
  return rows;
}
