import { describe, expect, test } from "vitest";
import { geminiKeys as keys } from "../src/runtimes/gemini-screen.ts";

// The rows are as Gemini CLI 0.72.0 draws them, less their padding.
const READY = "◇  Ready (project)";
const WORKING = "✦  Working… (project)";
const WAITING = "✋  Action Required (project)";
const HINT = " >   Type your message or @path/to/file";
const FOOTER = [" workspace (/directory)    sandbox       /model", " ~/project                 no sandbox    gemini"];

/** `‸` marks the cursor, which otherwise rests below the last row. */
function screen(title, rows) {
  const row = rows.findIndex((text) => text.includes("‸"));
  const text = rows.join("\n").replace("‸", "");
  const cursor = row < 0 ? { row: rows.length, column: 0 } : { row, column: rows[row].indexOf("‸") };
  return { title, text, strongText: text, cursor };
}

const composer = (...box) => ["────────", " Shift+Tab to accept edits", "", ...box, "", ...FOOTER];
const EMPTY = composer(HINT.replace("> ", "> ‸"));
const frame = (...rows) => ["╭────────╮", ...rows.map((row) => `│ ${row} │`), "╰────────╯"];
const OPTIONS = ["", "● 1. Allow once", "  2. Allow for this session", "  3. No, suggest changes (esc)"];
const shellDialog = (heading, ...body) =>
  frame(`? Shell  ${heading}`, ...frame(...body), "Allow execution of [Shell]?", ...OPTIONS);
const command = (subject) => ({ tool: "run_shell_command", input: { command: subject }, subject });
const answers = (rows, request) =>
  [true, false].map((allow) => keys.answer(screen(WAITING, rows), request, { allow })).join("");

describe("what the screen shows", () => {
  test.each([
    ["an empty box", EMPTY, ""],
    ["an empty box in yolo mode", composer(" * ‸  Type your message or @path/to/file"), ""],
    ["an empty box with ruled edges", ["────", " > ‸  Type your message or @path/to/file", "────", ...FOOTER], ""],
    ["a draft", composer(" > half a‸"), "half a"],
    ["a draft between half blocks", ["▄▄▄▄", " > hi‸", "▀▀▀▀", ...FOOTER], "hi"],
    [
      "a wrapped draft, with the cursor at its start",
      composer(" > ‸NBS has new", "   messages"),
      "NBS has new messages",
    ],
    ["a draft of white space", composer(" >  ‸"), " "],
    ["a draft that quotes the hint", composer(" > a", "   >   Type your message‸"), "a >   Type your message"],
    ["a dialog quoted in the conversation", [...shellDialog("ls", "ls"), " ⠦ (esc to cancel, 2s)", ...EMPTY], ""],
  ])("%s is input", (_, rows, draft) => {
    expect(keys.view(screen(READY, rows))).toEqual({ kind: "input", draft });
  });

  test.each([
    ["a turn", WORKING, EMPTY],
    ["a command that has gone quiet", WAITING, EMPTY],
    ["a turn with no window title", "", [" ⠦ Thinking... (esc to cancel, 2s)", ...EMPTY]],
    ["a tool's output that looks like a dialog", WORKING, shellDialog("ls", "ls")],
  ])("%s is busy", (_, title, rows) => {
    expect(keys.view(screen(title, rows))).toEqual({ kind: "busy" });
  });

  test.each([
    ["shell mode", composer(" ! ‸  Type your shell command")],
    ["the list of commands", composer(" > /‸", "", " clear   Clear the screen")],
    ["a box that has not got the keyboard", composer(HINT)],
    ["nothing", []],
  ])("%s is unknown", (_, rows) => {
    expect(keys.view(screen(READY, rows))).toEqual({ kind: "unknown" });
  });

  describe.each([READY, WORKING, WAITING])("after a resize, the title %s counts for nothing", (title) => {
    const resized = (rows) => ({ ...screen(title, rows), isTitleOld: true });
    const reply = ["✦ It said (esc to cancel, 2s).", "", "", "    ? for shortcuts"];

    test.each([
      ["an empty box", "input", EMPTY],
      ["a reply that quotes the status", "input", [...reply, ...EMPTY]],
      ["a turn", "busy", [" ⠦ Thinking... (esc to cancel, 2s)", ...EMPTY]],
      ["a turn in a narrow terminal", "busy", [" ⠦ Thi… (esc to", "   cancel, 2s)", ...EMPTY]],
      ["a command that waits for input", "busy", [" ! Shell awaiting input (Tab to focus)", ...EMPTY]],
      ["the hooks before a dialog", "unknown", [" ⠏ Executing Hook: nbs", ...EMPTY]],
    ])("%s is %s", (_, kind, rows) => {
      expect(keys.view(resized(rows)).kind).toBe(kind);
    });

    test("a request can be answered", () => {
      expect(keys.answer(resized(shellDialog("ls", "ls")), command("ls"), { allow: true })).toBe("1");
    });
  });

  test("hooks, which may be about to open a dialog, are unknown", () => {
    const rows = [" ⠏ Executing Hook: nbs (esc to cancel, 1s)", ...EMPTY];
    expect(keys.view(screen(WORKING, rows))).toEqual({ kind: "unknown" });
  });

  test.each([
    [/trust this folder/, frame("Do you trust the files in this folder?", "● 1. Trust folder (project)")],
    [/a question/, [" > /model", ...frame("Select Model", "  1. Auto", "● 2. Manual", "(Press Esc to close)")]],
    [/runs no hooks/, EMPTY.map((row) => row.replace("no sandbox", "untrusted"))],
  ])("a dialog is named: %s", (reason, rows) => {
    expect(keys.view(screen(READY, rows))).toEqual({ kind: "dialog", reason: expect.stringMatching(reason) });
  });
});

describe("the key for an answer", () => {
  test("is given only for the command that is shown", () => {
    const dialog = shellDialog("touch a b", "touch a", "b");
    expect(answers(dialog, command("touch a b"))).toBe("13");
    expect(answers(dialog, command("touch a"))).toBe("");
    expect(answers(dialog, command("touch a b c"))).toBe("");
    expect(answers([...dialog, ...EMPTY], command("touch a b"))).toBe("");
  });

  test("needs both ends of a command whose middle is hidden", () => {
    const dialog = shellDialog("touch a touch …   2 of 2", "... 2 hidden (Ctrl+O) ...", "touch c");
    expect(answers(dialog, command("touch a\ntouch b\ntouch c"))).toBe("13");
    expect(answers(dialog, command("rm a\ntouch b\ntouch c"))).toBe("");
    expect(answers(dialog, command("touch a\ntouch b\ntouch c\nrm d"))).toBe("");
  });

  test("is not taken from a command that looks like an option", () => {
    expect(answers(shellDialog("2. Allow once", "2. Allow once"), command("2. Allow once"))).toBe("13");
  });

  test("is given only for the edit that is shown", () => {
    const dialog = frame(
      "? Edit  a.txt: 12 line => - twelve",
      ...frame("12   11 line", "13 - 12 line", "13 + - twelve"),
      "Apply this change?",
      ...OPTIONS.slice(0, -1),
      "  3. Modify with external editor",
      "  4. No, suggest changes (esc)",
    );
    const edit = (fileName, added) => ({
      tool: "replace",
      input: { type: "edit", fileName, fileDiff: `@@ -12,2 +12,2 @@\n 11 line\n-12 line\n+${added}\n` },
      subject: "",
    });
    expect(answers(dialog, edit("a.txt", "- twelve"))).toBe("14");
    expect(answers(dialog, edit("b.txt", "- twelve"))).toBe("");
    expect(answers(dialog, edit("a.txt", "- dozen"))).toBe("");
    expect(answers(dialog, edit("a.txt", "- twelve\n+and more"))).toBe("");
    expect(answers(dialog, command("12 line"))).toBe("");
  });
});
