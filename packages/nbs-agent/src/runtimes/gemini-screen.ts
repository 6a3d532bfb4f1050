// Reading Gemini CLI's screen. The cursor is in the input box only while that has the keyboard, and the window title
// says whether a turn runs, so no text in the conversation can pass for either. A dialog is the lowest frame.
import { isRecord } from "@nbs/core";
import type { Screen } from "nbs-ts";
import type { Answer, Keys, ToolRequest, View } from "./runtime.ts";

const TITLE = { ready: /^◇/, working: /^[✦⏲]/, waiting: /^✋/ };
const TEXT_COLUMN = 3;
/** Above the input box. */
const STATUS_ROWS = 6;
/** So much of the end of a long text is on any screen. */
const END_CHARACTERS = 40;
/** A spinner, or what it says beside one or in its place. */
const TURN_STATUS = /^ *[\u2800-\u28ff]|esc to cancel|Shell awaiting input/;
const PROMPT = /^ ([>*!]|\(r:\))( |$)/;
const HINT = /^ {2}(Type your m|Press '(Esc|i)' for )/;
const OPTION = /^(?:● +)?(\d)\. (.*)/;
const HIDDEN = /^\.\.\. .*hidden.* \.\.\.$/;

const DIALOGS: readonly (readonly [RegExp, string])[] = [
  [/Do you trust the files|\d\. Trust (parent )?folder/, "Gemini CLI asks whether to trust this folder"],
  [/How would you like to authenticate|Gemini API Key|Waiting for auth/i, "Gemini CLI needs you to log in"],
  [/● +\d+\. |\besc\b/i, "Gemini CLI asks a question"],
];

const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** The row on which the input box starts, if the cursor is in it. */
function promptRow(rows: readonly string[], { row, column }: Screen["cursor"]): number | undefined {
  const start = rows.findLastIndex((text, index) => index <= row && /^ {0,2}\S/.test(text));
  return column >= TEXT_COLUMN && PROMPT.test(rows[start] ?? "") ? start : undefined;
}

/** While its width changes it drops all that it writes, and a title that is lost so is not sent again. */
const titleOf = ({ title, isTitleOld }: Screen): string => (isTitleOld ? "" : title);

function inputView(screen: Screen, rows: readonly string[], start: number): View {
  const { cursor } = screen;
  const title = titleOf(screen);
  const status = rows.slice(Math.max(0, start - STATUS_ROWS), start);
  // A project's settings may turn the title off, too.
  const isBusy = TITLE.ready.test(title)
    ? false
    : TITLE.working.test(title) || TITLE.waiting.test(title) || status.some((text) => TURN_STATUS.test(text));
  // A permission dialog opens only after all the hooks that announce it, and its request must stay open till then.
  const runsHooks = status.some((text) => /Executing Hook/.test(text));
  if (isBusy) return { kind: runsHooks ? "unknown" : "busy" };
  const below = rows.findIndex((text, index) => index > cursor.row && !/^ {3,}\S/.test(text));
  const end = below < 0 ? rows.length : below;
  if (rows.slice(end).some((text) => /(^ | {2})untrusted( {2}|$)/.test(text))) {
    return { kind: "dialog", reason: "Gemini CLI runs no hooks until you trust this folder (/permissions trust)" };
  }
  if (!/^ [>*]/.test(rows[start] ?? "")) return { kind: "unknown" };
  const lines = rows.slice(start, end).map((text) => text.slice(TEXT_COLUMN));
  const isAtStart = cursor.row === start && cursor.column === TEXT_COLUMN;
  if (isAtStart && HINT.test(lines[0] ?? "")) return { kind: "input", draft: "" };
  // A wrapped line and a new line look the same. With no hint, the box holds at least white space.
  const draft = lines.join(" ") || " ";
  const hasMenu = /^\/|(^|\s)@\S*$/.test(draft);
  return hasMenu ? { kind: "unknown" } : { kind: "input", draft };
}

/** The rows inside the lowest frame, whose top may be off the screen. */
function lowestFrame(rows: readonly string[]): string[] {
  const bottom = rows.findLastIndex((text) => /^ ?╰/.test(text));
  const top = rows.findLastIndex((text, index) => index < bottom && !/^ ?│/.test(text));
  return rows.slice(top + 1, Math.max(bottom, 0)).map(unframed);
}

const unframed = (row: string): string => row.replace(/^ ?│|│\s*$/g, "").trim();

/** The key of the option that starts so. A request's own text comes before the options. */
function optionKey(frame: readonly string[], label: string): string | undefined {
  return frame.map((text) => OPTION.exec(text)).findLast((option) => option?.[2]?.startsWith(label))?.[1];
}

function view(screen: Screen): View {
  const rows = screen.text.split("\n");
  const start = promptRow(rows, screen.cursor);
  if (start !== undefined) return inputView(screen, rows, start);
  const title = titleOf(screen);
  if (TITLE.working.test(title)) return { kind: "busy" };
  const frame = lowestFrame(rows);
  if (optionKey(frame, "Allow once") && !TITLE.ready.test(title)) {
    return { kind: "dialog", reason: "Gemini CLI asks for permission to use a tool", isPermission: true };
  }
  const reason = DIALOGS.find(([pattern]) => pattern.test(frame.join("\n")))?.[1];
  return reason ? { kind: "dialog", reason } : { kind: "unknown" };
}

/** The rows of the inner frame that holds a command or a diff, and whether some are left out for lack of room. */
function shownBody(frame: readonly string[]): { lines: string[]; isPart: boolean } {
  const all = frame.filter((text) => text.startsWith("│")).map(unframed);
  const lines = all.filter((text) => !HIDDEN.test(text));
  return { lines, isPart: lines.length < all.length || frame.some((text) => HIDDEN.test(text)) };
}

function showsCommand(frame: readonly string[], command: string): boolean {
  const { lines, isPart } = shownBody(frame);
  const [shown, whole] = [squeezed(lines.join("")), squeezed(command)];
  if (shown === "" || !frame.some((text) => text.startsWith("Allow execution of"))) return false;
  if (!isPart) return shown === whole;
  // The end is shown, and the heading has the start.
  const heading = /^\? Shell\s+(.*?)…?(\s+\d+ of \d+)?$/.exec(frame[0] ?? "")?.[1] ?? "";
  return whole.endsWith(shown) && squeezed(heading).startsWith(whole.slice(0, squeezed(heading).length));
}

function showsEdit(frame: readonly string[], fileName: string, diff: string): boolean {
  if (!frame.includes("Apply this change?")) return false;
  // The heading has the path, which may be shortened. It is off the screen above a long change to a build file.
  const heading = frame.find((text) => text.startsWith("? "));
  if (heading !== undefined && !heading.includes("…") && !heading.includes(fileName)) return false;
  const whole = squeezed(diff.replace(/^[-+ ]/gm, ""));
  // Rows come with a line number and a sign, unless they go on from the row before.
  const isInDiff = (row: string): boolean =>
    [row, row.replace(/^\d+/, ""), row.replace(/^\d+ +[-+]/, "")].some((text) => whole.includes(squeezed(text)));
  const { lines } = shownBody(frame);
  // However long the change, its last rows are shown.
  const lastLine = squeezed(
    diff
      .split("\n")
      .findLast((line) => /^[-+ ]\s*\S/.test(line))
      ?.slice(1) ?? "",
  );
  const showsEnd = squeezed(lines.join("")).includes(lastLine.slice(-END_CHARACTERS));
  return showsEnd && lines.length > 0 && lines.every((row) => /^═+$/.test(row) || isInDiff(row));
}

function showsRequest(frame: readonly string[], { input, subject }: ToolRequest): boolean {
  const details = isRecord(input) ? input : {};
  const shown = squeezed(frame.join(""));
  switch (details.type) {
    case "edit":
      return showsEdit(frame, String(details.fileName), String(details.fileDiff));
    case "mcp":
      return shown.includes(squeezed(`MCP tool "${details.toolName}" from server "${details.serverName}"?`));
    case "info": {
      // It is drawn as Markdown, and a long one loses its start.
      const letters = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "");
      return (
        frame.includes("Do you want to proceed?") && letters(shown).includes(letters(subject).slice(-END_CHARACTERS))
      );
    }
    default:
      return showsCommand(frame, subject);
  }
}

export const geminiKeys: Keys = {
  view,
  interrupt: ["\x1b"],
  // An Enter within 40 ms of a paste is taken as part of it.
  enterDelayMs: 300,
  answer(screen: Screen, request: ToolRequest, { allow }: Answer): string | undefined {
    const seen = view(screen);
    const frame = lowestFrame(screen.text.split("\n"));
    if (seen.kind !== "dialog" || !seen.isPermission || !showsRequest(frame, request)) return undefined;
    return optionKey(frame, allow ? "Allow once" : "No, ");
  },
};
