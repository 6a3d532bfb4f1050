// Each character is placed in its own cell, and box lines are drawn as lines, so any monospace font will do.
import type { TestTerminal } from "../testkit/src/terminal.ts";

type Emulator = TestTerminal["emulator"];
type Cell = ReturnType<Emulator["buffer"]["active"]["getNullCell"]>;

const [WIDTH, HEIGHT, MARGIN, BASELINE] = [9, 20, 14, 15];
const FONTS = "ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const GROUNDS = { dark: { ink: "#d8dce2", paper: "#16181d" }, light: { ink: "#24292f", paper: "#ffffff" } };
const BASIC = "000 c33 3a3 ca3 36c a5c 3aa ccc 666 f66 6d6 fd6 69f d8f 6dd fff".split(" ");
/** From the middle of the cell. */
const STROKES: Readonly<Record<string, string>> = {
  "─": "m-4.5 0h9",
  "│": "m0-10v20",
  "┃": "m-1-10v20m1-20v20m1-20v20",
  "├": "h4.5m-4.5-10v20",
  "╭": "m0 10v-5.5q0-4.5 4.5-4.5",
  "╰": "m0-10v5.5q0 4.5 4.5 4.5",
};

function paletteColour(code: number): string {
  if (code < 16) return `#${BASIC[code]}`;
  const level = (step: number): number => (step === 0 ? 0 : 55 + 40 * step);
  const parts = [36, 6, 1].map((unit) =>
    code >= 232 ? 8 + 10 * (code - 232) : level(Math.floor((code - 16) / unit) % 6),
  );
  return `#${parts.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

function coloursOf(cell: Cell, ground: typeof GROUNDS.dark): typeof GROUNDS.dark {
  const ink = cell.isFgPalette() ? paletteColour(cell.getFgColor()) : ground.ink;
  const paper = cell.isBgPalette() ? paletteColour(cell.getBgColor()) : ground.paper;
  return cell.isInverse() ? { ink: paper, paper: ink } : { ink, paper };
}

export function toSvg(emulator: Emulator, isLight: boolean): string {
  const ground = isLight ? GROUNDS.light : GROUNDS.dark;
  const buffer = emulator.buffer.active;
  const [fills, strokes, texts] = [new Map<string, string>(), new Map<string, string>(), new Map<string, string>()];
  const add = (layer: Map<string, string>, key: string, part: string): unknown =>
    layer.set(key, (layer.get(key) ?? "") + part);
  for (let row = 0; row < emulator.rows; row++) {
    for (let column = 0; column < emulator.cols; column++) {
      const cell = buffer.getLine(row)?.getCell(column) ?? buffer.getNullCell();
      const [x, y, sign] = [MARGIN + column * WIDTH, MARGIN + row * HEIGHT, cell.getChars().trim()];
      const { ink, paper } = coloursOf(cell, ground);
      if (paper !== ground.paper) add(fills, paper, `M${x} ${y}h${WIDTH}v${HEIGHT}h-${WIDTH}z`);
      if (STROKES[sign]) add(strokes, ink, `M${x + WIDTH / 2} ${y + HEIGHT / 2}${STROKES[sign]}`);
      else if (sign) {
        const safe = sign.replace(/[&<>]/g, (special) => `&#${special.charCodeAt(0)};`);
        add(
          texts,
          `fill="${ink}"${cell.isBold() ? ' font-weight="bold"' : ""}`,
          `<text x="${x}" y="${y + BASELINE}">${safe}</text>`,
        );
      }
    }
  }
  const [width, height] = [emulator.cols * WIDTH + 2 * MARGIN, emulator.rows * HEIGHT + 2 * MARGIN];
  const caret = `x="${MARGIN + buffer.cursorX * WIDTH}" y="${MARGIN + buffer.cursorY * HEIGHT + 1}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="${FONTS}" font-size="15">`,
    "<title>nbs-chat-terminal</title>",
    `<rect width="${width}" height="${height}" rx="10" fill="${ground.paper}"/>`,
    ...[...fills].map(([colour, path]) => `<path fill="${colour}" d="${path}"/>`),
    ...[...strokes].map(([colour, path]) => `<path fill="none" stroke="${colour}" stroke-width="1.2" d="${path}"/>`),
    ...[...texts].map(([style, signs]) => `<g ${style}>${signs}</g>`),
    `<rect ${caret} width="2" height="${HEIGHT - 2}" fill="${ground.ink}"/>`,
    "</svg>\n",
  ].join("\n");
}
