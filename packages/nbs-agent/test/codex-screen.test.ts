import { expect, test } from "vitest";
import { codexView } from "../src/runtimes/codex-screen.ts";

/** Rows as Codex 0.177 draws them, with what is faint in {braces} and the cursor at the caret. */
function view(title: string, ...rows: string[]) {
  const plain = rows.map((row) => row.replace(/[{}]/g, ""));
  const row = plain.findIndex((line) => line.includes("‸"));
  const join = (lines: string[]) => lines.map((line) => line.replace("‸", "").trimEnd()).join("\n");
  const strong = rows.map((line) => line.replace(/\{(.*?)\}/g, (_, faint) => " ".repeat(faint.length)));
  return codexView({
    title,
    text: join(plain).trimEnd(),
    strongText: join(strong).trimEnd(),
    cursor: { row, column: plain[row]?.indexOf("‸") ?? 0 },
  });
}

const RULE = "{────────────────────────}";
const EMPTY = "› ‸{Ask Codex to do anything}";
const STATUS = "  scripted default · /work/project";
const box = (...rows: string[]) => [RULE, ...rows, RULE, STATUS];
const PERMISSION = [
  "  Would you like to run the following command?",
  "",
  "  $ touch x",
  "",
  "› 1. Yes, proceed (y)",
  "  2. No, and tell Codex what to do differently (esc)",
  "",
  "  {Press }enter{ to confirm or }esc{ to cancel}‸",
];

test.each([
  ["an empty box", box(EMPTY), ""],
  ["an empty box with no frame", ["", EMPTY, "", STATUS], ""],
  ["a draft", box("› half a sent‸"), "half a sent"],
  ["a draft with the cursor at its start", box("› ‸Ask Codex to do anything"), "Ask Codex to do anything"],
  ["a draft that wraps", box("› NBS has new messages", "  for you.‸"), "NBS has new messages for you."],
  ["a draft that goes on below the cursor", ["", "› one‸", "  two", "", STATUS], "one two"],
  ["a draft of spaces", box("›   ‸"), " "],
  ["a draft that looks like a menu", box("› pick", "", "  › 1. Yes, proceed‸"), "pick  › 1. Yes, proceed"],
  ["a box under talk of dialogs", ["{›} Trust this folder?", "• Working (esc to interrupt)", ...box(EMPTY)], ""],
  ["a box whose footer quotes a menu", [...box(EMPTY), "  enter select · esc back"], ""],
])("%s is input", (_, rows, draft) => {
  expect(view("Ready", ...rows)).toEqual({ kind: "input", draft });
});

test("a turn is busy even while the screen shows only the box", () => {
  expect(view("Working ⠸", ...box(EMPTY))).toEqual({ kind: "busy" });
  expect(view("Working", ...box("› a draft‸"))).toEqual({ kind: "busy" });
});

test.each([
  ["[ ! ] Action Required", PERMISSION, { reason: "Codex asks for permission", isPermission: true }],
  ["[ . ] Action Required", ["  Which?", "  › 1. A", "    2. B‸"], { isPermission: false }],
  [
    "",
    ["  Trust this folder? Codex can read,", "", "› 1. Trust and continue", "", "  enter{ continue · }esc{ back}‸"],
    { reason: "Codex asks whether to trust this folder" },
  ],
  [
    "",
    ["  Hooks need review", "", "› 1. Review hooks‸", "  2. Trust all and continue"],
    { reason: expect.stringContaining("review its hooks") },
  ],
  ["", ['WARNING: TERM is set to "dumb".', "Continue anyway? [y/N]: ‸"], {}],
  ["Ready", ["", "› 1. Use current Git worktree‸", "", "  enter{ select · }esc{ back}"], {}],
])("under the title '%s', %j is a dialog", (title, rows, expected) => {
  expect(view(title, ...rows)).toMatchObject({ kind: "dialog", ...expected });
});

test.each([
  ["the box that shows before the first dialogs", "", box(EMPTY)],
  ["shell mode", "Ready", box("! ‸")],
  ["a search of the history", "Ready", [...box("› {Ask Codex to do anything}"), "  {reverse-i-search: }‸"]],
  ["the list of keys", "Ready", [...box(EMPTY), "  ? / esc close"]],
  ["a side chat", "Ready", box("› ‸{Ask a follow-up question}")],
  ["a side chat with a draft", "Ready", [...box("› why‸"), "  Side from main thread · ^/ to switch"]],
  ["a menu whose keys do not fit", "Ready", ["", "› 1. Use current Git worktree‸", "  2. Create new Git worktree"]],
  ["an earlier prompt", "Ready", ["", "{›} hello‸", "", "• Scripted reply: done."]],
])("%s is not taken for the input box", (_, title, rows) => {
  expect(view(title, ...rows)).toEqual({ kind: "unknown" });
});
