// Shares the terminal's rows out. The input comes first, then a request. Of the rest, notices get a third at most.
import type { Look } from "./chat/message-rows.ts";
import { headerLine, hintsFor, ruleLine, statusLines } from "./chrome.ts";
import { type InputLayout, layoutInput } from "./input/input-view.tsx";
import { clamp, hintLine, type Line, type Size, span } from "./line.ts";
import type { Panel, Session } from "./session.ts";
import { paneLines, stripLine } from "./team/pane.ts";
import type { Cursor } from "./terminal/terminal.ts";
import { fit } from "./text.ts";
import { type Theme, themeOf } from "./theme.ts";

/** The least width with the pane unfolded: beside the chat, and beside a live screen. */
const UNFOLDED = { chat: 76, live: 120 };
const AIRY_ROWS = 36;

export interface Frame {
  size: Size;
  theme: Theme;
  top: Line[];
  pane: Line[];
  paneColumns: number;
  body: Line[];
  panel: (Panel & Size) | undefined;
  /** The rows that the parts so far take together. */
  upperRows: number;
  aboveInput: Line[];
  input: InputLayout;
  bottom: Line[];
  cursor: Cursor | undefined;
}

function chatLines({ chat }: Session, look: Look, height: number): Line[] {
  const { view, filter } = chat;
  view?.layOut(look, Math.max(1, height));
  const lines = view?.rows.map((row) => row.line()) ?? [];
  if (lines.length > 0) return lines;
  const waiting = filter ? "Searching…" : "Loading…";
  const empty = filter ? "No message matches." : "No messages yet. Write to the lead, or to anyone by @handle.";
  return [[span(!view || view.timeline.hasOlder ? waiting : empty, look.theme.muted)]];
}

function bodyLines(session: Session, look: Look, rows: number): Line[] {
  const { live, reader, team } = session;
  const member = team?.members.find(({ handle }) => handle === live?.handle);
  const lines = live?.lines(member, { columns: look.columns, rows }, look.theme) ?? reader?.lines(look, rows);
  if (lines) return Array.from({ length: rows }, (_, row) => lines[row] ?? []);
  return chatLines(session, look, rows).slice(0, rows);
}

function cutTo(lines: Line[], rows: number): Line[] {
  return lines
    .slice(0, rows)
    .map((line, row) => (row === rows - 1 && lines.length > rows ? [...line, span(" …")] : line));
}

export function composeFrame(session: Session, size: Size): Frame {
  const { source, team, chat, approvals, live, reader, panel } = session;
  const { columns, rows } = size;
  const theme = themeOf(session.theme);
  const isFolded = columns < (live ? UNFOLDED.live : UNFOLDED.chat) || rows < 12;
  const paneColumns = isFolded ? 0 : columns < 120 ? 24 : 32;
  const prompt = columns < 30 ? "› " : ` ${fit(source.handle, 16)} › `;
  const input = layoutInput(session.editor, team, prompt, columns, clamp(Math.floor(rows / 3), 1, 12));
  const top = [
    ...(rows >= 7 ? [headerLine(session, columns, theme)] : []),
    ...(rows >= 9 && isFolded ? [stripLine(team, live?.handle, columns, theme)] : []),
  ];
  const [hasRule, hasHints] = [rows >= 5, rows >= 8];
  let free = Math.max(0, rows - top.length - input.height - Number(hasRule) - Number(hasHints));
  const request = approvals.lines(
    { columns, rows: approvals.focus ? free : Math.min(free, clamp(Math.floor(free / 3), 4, 10)) },
    theme,
  );
  free -= request.length;
  const status = cutTo(statusLines(session, columns, theme), clamp(Math.floor(free / 3), free > 1 ? 1 : 0, 6));
  free -= status.length;
  const look: Look = {
    theme,
    columns: Math.max(1, columns - paneColumns - 2),
    isAiry: rows >= AIRY_ROWS,
    user: source.handle,
    sought: chat.filter?.text,
    receiptOf: (id) => chat.receipts.get(id),
  };
  session.pageRows = Math.max(1, free - 2);
  const body = bodyLines(session, look, free);
  const inputTop = rows - Number(hasHints) - input.height;
  const isTyping = !approvals.focus && !panel && !live && !reader;
  return {
    size,
    theme,
    top,
    pane: isFolded ? [] : paneLines(team, live?.handle, { columns: paneColumns, rows: free }, theme),
    paneColumns,
    body,
    panel: panel && { ...panel, columns, rows: Math.max(1, free) },
    upperRows: top.length + free,
    aboveInput: [...status, ...request, ...(hasRule ? [ruleLine(session, columns, theme)] : [])],
    input,
    bottom: hasHints ? [hintLine(hintsFor(session), columns, theme)] : [],
    cursor: isTyping ? { row: inputTop + input.cursor.row, column: input.cursor.column } : undefined,
  };
}
