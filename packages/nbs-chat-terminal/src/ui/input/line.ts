// Editing of a text with a caret. The caret counts UTF-16 units and moves by whole graphemes.
import { chordOf } from "./chord.ts";
import type { KeyEvent } from "./keys.ts";

export interface Line {
  text: string;
  caret: number;
  /** What Ctrl-Y puts back. */
  killed: string;
}

type Motion = (text: string, caret: number) => number;

const GRAPHEMES = new Intl.Segmenter(undefined, { granularity: "grapheme" });

/** The start of the grapheme that holds an offset. */
const snap: Motion = (text, at) => GRAPHEMES.segment(text).containing(at)?.index ?? text.length;
const left: Motion = (text, caret) => (caret === 0 ? 0 : snap(text, caret - 1));
const right: Motion = (text, caret) => {
  const found = GRAPHEMES.segment(text).containing(caret);
  return found ? found.index + found.segment.length : text.length;
};
const lineStart: Motion = (text, caret) => (caret === 0 ? 0 : text.lastIndexOf("\n", caret - 1) + 1);
const lineEnd: Motion = (text, caret) => {
  const end = text.indexOf("\n", caret);
  return end < 0 ? text.length : end;
};

// Halves of surrogate pairs count as letters, so that no word ends between them.
const IN_WORD = /[\p{L}\p{N}\p{M}\p{Cs}_]/u;

function backOver(inWord: RegExp): Motion {
  return (text, caret) => {
    let at = caret;
    while (at > 0 && !inWord.test(text.charAt(at - 1))) at -= 1;
    while (at > 0 && inWord.test(text.charAt(at - 1))) at -= 1;
    return snap(text, at);
  };
}

const wordLeft = backOver(IN_WORD);
const wordRight: Motion = (text, caret) => {
  let at = caret;
  while (at < text.length && !IN_WORD.test(text.charAt(at))) at += 1;
  while (at < text.length && IN_WORD.test(text.charAt(at))) at += 1;
  return at === 0 ? 0 : right(text, at - 1);
};

const MOVES: Record<string, Motion> = {
  left,
  "ctrl-b": left,
  right,
  "ctrl-f": right,
  home: lineStart,
  "ctrl-a": lineStart,
  end: lineEnd,
  "ctrl-e": lineEnd,
  "alt-b": wordLeft,
  "alt-left": wordLeft,
  "ctrl-left": wordLeft,
  "alt-f": wordRight,
  "alt-right": wordRight,
  "ctrl-right": wordRight,
};
const DELETIONS: Record<string, Motion> = { backspace: left, delete: right, "ctrl-d": right };
// At the edge of a line, Ctrl-K and Ctrl-U take the line break.
const KILLS: Record<string, Motion> = {
  "ctrl-k": (text, caret) => Math.max(lineEnd(text, caret), right(text, caret)),
  "ctrl-u": (text, caret) => Math.min(lineStart(text, caret), left(text, caret)),
  "ctrl-w": backOver(/\S/),
  "alt-backspace": wordLeft,
  "alt-d": wordRight,
};

function replace(line: Line, from: number, to: number, added: string): Line {
  const text = line.text.slice(0, from) + added + line.text.slice(to);
  const caret = from + added.length;
  // What now lies on either side of the caret may have joined into one grapheme.
  return { text, caret: caret > 0 && caret < text.length ? right(text, caret - 1) : caret, killed: line.killed };
}

/** The line after an editing key, or `undefined` for any other key. */
export function editLine(line: Line, event: KeyEvent): Line | undefined {
  const { text, caret, killed } = line;
  if (event.kind === "wheel") return undefined;
  if (event.kind === "paste" || (event.text !== "" && !event.ctrl && !event.meta)) {
    return replace(line, caret, caret, event.text);
  }
  const chord = chordOf(event);
  if (chord === "ctrl-y") return replace(line, caret, caret, killed);
  // node:readline calls Ctrl-J "enter", and the Enter key "return".
  if (chord === "enter" || chord === "alt-return") return replace(line, caret, caret, "\n");
  const move = MOVES[chord];
  if (move) return { text, caret: move(text, caret), killed };
  const target = (DELETIONS[chord] ?? KILLS[chord])?.(text, caret);
  if (target === undefined) return undefined;
  const [from, to] = [Math.min(caret, target), Math.max(caret, target)];
  return { ...replace(line, from, to, ""), killed: chord in KILLS && to > from ? text.slice(from, to) : killed };
}

/** Where the caret is one line up or down, or `undefined` if there is no such line. */
export function caretOnNextLine({ text, caret }: Line, step: -1 | 1): number | undefined {
  const [start, end] = [lineStart(text, caret), lineEnd(text, caret)];
  if (step < 0 ? start === 0 : end === text.length) return undefined;
  const target = step < 0 ? lineStart(text, start - 1) : end + 1;
  return snap(text, Math.min(target + caret - start, lineEnd(text, target)));
}
