// The terminal emulator, and the one place that reaches past its public interface. Its version is
// pinned, and tests cover each use.
import { type IBufferCell, type IUnicodeVersionProvider, Terminal } from "@xterm/headless";
import { FIRST_SIZE } from "../control.ts";

interface Internals {
  buffer: { scrollTop: number; scrollBottom: number };
  unicodeService: { _activeProvider: IUnicodeVersionProvider };
  _inputHandler: { _curAttrData: IBufferCell };
}

const internals = (terminal: Terminal): Internals => (terminal as unknown as { _core: Internals })._core;

const FIRST_EMOJI = 0x231a;
const EMOJI = /(?!\p{Regional_Indicator})\p{Emoji_Presentation}/u;
/** The emulator's packed properties of a character that takes two cells. */
const WIDE = 2 << 1;

const isEmoji = (code: number): boolean => code >= FIRST_EMOJI && EMOJI.test(String.fromCodePoint(code));

export function createEmulator(): Terminal {
  const { columns: cols, rows } = FIRST_SIZE;
  const terminal = new Terminal({ cols, rows, scrollback: 0, allowProposedApi: true, logLevel: "off" });
  // Its own table is older than wide emoji, which programs and real terminals count as two cells.
  const old = internals(terminal).unicodeService._activeProvider;
  terminal.unicode.register({
    version: "emoji",
    wcwidth: (code: number): 0 | 1 | 2 => (isEmoji(code) ? 2 : old.wcwidth(code)),
    charProperties: (code: number, before: number): number => (isEmoji(code) ? WIDE : old.charProperties(code, before)),
  });
  terminal.unicode.activeVersion = "emoji";
  return terminal;
}

/** The first and last row that scroll, counted from 0. */
export function scrollRegion(terminal: Terminal): [top: number, bottom: number] {
  const { scrollTop, scrollBottom } = internals(terminal).buffer;
  return [scrollTop, scrollBottom];
}

/** The style that the next character would get. */
export function pen(terminal: Terminal): IBufferCell {
  return internals(terminal)._inputHandler._curAttrData;
}
