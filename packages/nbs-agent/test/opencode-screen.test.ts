import { expect, test } from "vitest";
import { viewOpenCode } from "../src/runtimes/opencode-screen.ts";

// The lower rows of screens of OpenCode 1.19.5, some of them cut on the right.
const view = (rows, row, column) =>
  viewOpenCode({ text: rows.join("\n"), strongText: "", cursor: { row, column }, title: "" });

const EDGE = `  ╹${"▀".repeat(50)}`;
const IDLE = "   /tmp/project       2 (0%) · $0.00  ctrl+p commands";
const BUSY = "   ⬝■■■■■■⬝  esc interrupt            ctrl+p commands";
const MODEL = "  ┃  Build · Claude Sonnet 4.5 (latest) Anthropic";
const box = (footer, ...draft) => ["  ┃", ...draft.map((line) => `  ┃  ${line}`), "  ┃", MODEL, EDGE, footer];
const PERMISSION = [
  "  ┃",
  "  ┃  △ Permission required",
  "  ┃    # Shell command",
  "  ┃",
  "  ┃  $ echo hi",
  "  ┃",
  "  ┃   Allow once   Allow always   Reject  ctrl+f fullscreen  ⇆ select  enter con",
  "  ┃",
];

test("the box's hint is no draft, and a draft is read without the sidebar", () => {
  const home = [...box("           tab agents  ctrl+p commands", 'Ask anything… "Fix broken tests"'), "", "  /tmp/p"];
  expect(view(home, 1, 5)).toEqual({ kind: "input", draft: "" });
  expect(view(box(IDLE, ""), 1, 5)).toEqual({ kind: "input", draft: "" });
  expect(view(box(IDLE, `${"half a".padEnd(55)}LSP`, "", "sentence"), 3, 13)).toEqual({
    kind: "input",
    draft: "half a\n\nsentence",
  });
});

test("a narrow terminal, where the words below the box are broken up, reads the same", () => {
  const top = ["  ┃", "  ┃  one two", "  ┃", "  ┃  Bui ·Claude Sonnet 4. A", "  ┃  ld   5 (latest)       n"];
  const narrow = (...footer) => view([...top, `  ╹${"▀".repeat(25)}`, ...footer], 1, 12);
  expect(narrow("   /tmp/nbs- 2 (0%) ·  ctrl+", "   test-               p com").draft).toBe("one two");
  expect(narrow("   ■■■■⬝⬝⬝⬝  e (0%) ·  ctrl+p", "             s          comma").kind).toBe("busy");
  expect(narrow().kind).toBe("unknown");
});

test("a turn is busy wherever the cursor is, also with animations off", () => {
  expect(view(box(BUSY, "half a sentence"), 1, 20).kind).toBe("busy");
  expect(view(box("   [⋯]  esc interrupt", ""), 5, 80).kind).toBe("busy");
});

test("permissions and questions are dialogs", () => {
  const always = ["  ┃", "  ┃  △ Always allow", "  ┃", "  ┃   Confirm   Cancel     ⇆ select  enter confirm", "  ┃"];
  for (const rows of [PERMISSION, PERMISSION.slice(3), always]) {
    expect(view(rows, 1, 6)).toMatchObject({ kind: "dialog", isPermission: true });
  }
  const question = [
    "  ┃",
    "  ┃  Which?",
    "  ┃",
    "  ┃  1. A",
    "  ┃",
    "  ┃  ↑↓ select  enter submit  esc dismiss",
    "  ┃",
  ];
  expect(view(question, 1, 6)).toEqual({ kind: "dialog", reason: "OpenCode asks a question" });
});

test("a menu over the box, completions and shell mode are not input", () => {
  const palette = ["              Commands                  esc", "", "              Search", "", ...box(IDLE, "")];
  expect(view(palette, 2, 14).kind).toBe("unknown");
  expect(view(palette, 9, 80).kind).toBe("unknown");
  expect(view(["  ┃ /exit         Exit the app     ┃", ...box(IDLE, "/")], 2, 6).kind).toBe("unknown");
  expect(view(["  ┃", "  ┃", "  ┃", "  ┃  Shell", EDGE, IDLE], 1, 5).kind).toBe("unknown");
  expect(view([""], 0, 0).kind).toBe("unknown");
});

test("look-alike text in the conversation or a draft changes nothing", () => {
  const quoted = [...PERMISSION, ...box(BUSY, "")].map((row) => `   ${row}`);
  expect(view([...quoted, "", ...box(IDLE, "")], quoted.length + 2, 5)).toEqual({ kind: "input", draft: "" });
  expect(view(box(IDLE, "△ Permission required", "■■■■ esc interrupt"), 2, 9).kind).toBe("input");
  expect(view([...box(IDLE, "").map((row) => `   ${row}`), "", ...PERMISSION], 1, 8).kind).toBe("dialog");
});
