// The screens and records are those of Claude Code 2.1.353, less their blank rows and unread fields.
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { claudeHooks } from "../src/runtimes/claude-hooks.ts";
import { claudeKeys } from "../src/runtimes/claude-screen.ts";

const RULE = "─".repeat(80);
const DASHES = "╌".repeat(80);
const FOOTER = "  ⏵⏵ bypass permissions on (shift+tab to cycle)";
const DONE = ["● Scripted reply: done.", "✻ Churned for 1s · done 8:44 AM"];
const [STILL, SPINNING] = ["✳ Claude Code", "◑ Claude Code"];
const BEHIND_DRAFT = "  Send or clear your message to answer · ctrl+s to stash";
const asking = (command) => [RULE, " Bash command", DASHES, ` ${command}`, DASHES, " Do you want to proceed?"];
const PERMISSION = [...asking("touch a"), " ❯ 1. Yes", "   2. No", " tab to amend · esc to cancel"];
const TRUST = [
  RULE,
  " Trust this folder?",
  " ❯ No, exit",
  "   Yes, I trust this folder",
  " enter to confirm · esc to cancel",
];

const box = (draft = "", footer = FOOTER) => [RULE, `❯\u00a0${draft}`, RULE, footer];

/** What is in `{}` is drawn faint. */
function view(rows, title = STILL) {
  const marked = rows.join("\n");
  const strongText = marked.replace(/\{(.*?)\}/g, (_, faint) => " ".repeat(faint.length));
  return claudeKeys.view({ text: marked.replace(/[{}]/g, ""), strongText, title, cursor: { row: 0, column: 0 } });
}

describe("the screen", () => {
  test.each([
    ["nothing", [...DONE, ...box()], ""],
    ["a hint", box('{Try "fix lint errors"}'), ""],
    ["a draft", [...DONE, ...box("half a sentence")], "half a sentence"],
    ["a draft that looks like a box", [RULE, "❯ one", "  ────", "  ❯ two", RULE, FOOTER], "one ──── ❯ two"],
    ["a shell command", [RULE, "!", RULE, "  ! for shell mode"], "!"],
    [
      "a wrapped draft, in a named session",
      ["───── builder ─", "❯ half a", "  sentence", "───────────────"],
      "half a sentence",
    ],
  ])("an input box holds %s", (_, rows, draft) => {
    expect(view(rows)).toEqual({ kind: "input", draft });
  });

  test("a subagent in the background is no turn", () => {
    const rows = ["✻ Waiting for 1 background agent to finish", ...box(), "  ● main", "  ◯ general-purpose  sub"];
    expect(view(rows, SPINNING)).toEqual({ kind: "input", draft: "" });
  });

  test.each([
    ["the title", ["● A reply that is still", ...box("half")], SPINNING],
    ["the spinner", ["✢ Zigzagging…", "  ⎿  Tip: Use /memory", ...box("half")], ""],
    ["the hint", ["● A reply that is still", ...box("", `${FOOTER} · esc to interrupt`)], ""],
  ])("%s alone shows a turn", (_, rows, title) => {
    expect(view(rows, title)).toEqual({ kind: "busy" });
  });

  test.each([
    ["permission", PERMISSION],
    ["permission", [...asking("touch a"), "   1. Yes", "   2. No", BEHIND_DRAFT, ...box("half")]],
    ["permission", [...asking("echo Yes, I trust this folder"), " ❯ 1. Yes", "   2. No, exit"]],
    ["trust this folder", TRUST],
    ["a question", [RULE, "  Ask · Colour", "  Which?", "  ❯ 1. Red", "  enter to select · esc to cancel"]],
    [
      "its plan",
      ["▔".repeat(80), "   Exit plan mode?", "   ❯ 1. Yes, and switch", "   enter to confirm · esc to cancel"],
    ],
    ["dialog or menu", ["▔".repeat(80), "  Select model", "  ❯ 1. Default", "  enter to save · esc to cancel"]],
    [
      "dialog or menu",
      ["   4. No", " ↑ 14 more lines", "  Send or clear your message", "  to answer · ctrl+s", ...box("half")],
    ],
  ])("a dialog is named: %s", (words, rows) => {
    const seen = view(rows);
    expect(seen).toMatchObject({ kind: "dialog", reason: expect.stringContaining(words) });
    expect(seen.isPermission ?? false).toBe(words === "permission");
    expect(claudeKeys.trust(rows.join("\n"))).toBe(rows === TRUST ? "\x1b[B" : undefined);
  });

  test.each([[[]], [[RULE, "❯ cut off"]], [[...DONE, RULE, "  Showing detailed transcript · ctrl+o to toggle"]]])(
    "anything else is unknown: %j",
    (rows) => expect(view(rows)).toEqual({ kind: "unknown" }),
  );

  test("nothing quoted in the conversation changes what is seen", () => {
    const lookAlikes = [...PERMISSION, ...TRUST, ...box(), BEHIND_DRAFT, "✢ Zigzagging…", "esc to interrupt"];
    const bottoms = [[...DONE, ...box()], ["✢ Zigzagging…", ...box()], PERMISSION];
    const property = fc.property(
      fc.array(fc.constantFrom(...lookAlikes)),
      fc.constantFrom(...bottoms),
      (quoted, rows) => {
        expect(view(["● Look:", ...quoted.map((row) => `  ${row}`), ...rows])).toEqual(view(rows));
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe("the transcript", () => {
  const TEXT = "[NBS 5eed: message 1]";
  const woken = { type: "user", message: { role: "user", content: TEXT } };
  const prompt = { type: "user", message: { role: "user", content: "hello" } };
  const reply = { type: "assistant", message: { model: "claude-opus-5-5" } };
  const attached = (type, fields) => ({ type: "attachment", attachment: { type, ...fields } });
  const added = (hookEvent) => attached("hook_additional_context", { hookEvent, content: [TEXT] });
  const lines = (records) =>
    records
      .map((record, index) => JSON.stringify({ uuid: `${index}`, parentUuid: `${index - 1}`, ...record }))
      .join("\n");

  test.each([
    [
      "absent",
      "only queued",
      [{ type: "queue-operation", operation: "enqueue", content: TEXT, uuid: undefined }, reply],
    ],
    ["absent", "only printed by a hook", [attached("hook_success", { stdout: TEXT }), reply]],
    ["absent", "in a subagent's conversation", [{ ...woken, isSidechain: true }]],
    ["absent", "added to a prompt that Escape can take back", [prompt, added("UserPromptSubmit")]],
    ["absent", "taken back", [prompt, added("UserPromptSubmit"), { ...prompt, parentUuid: null }, reply]],
    ["entered", "the prompt of a woken turn", [reply, woken]],
    ["entered", "taken up by a running turn", [attached("queued_command", { prompt: TEXT })]],
    ["entered", "added after a tool", [reply, added("PostToolBatch")]],
    ["entered", "followed by an API error", [woken, { ...reply, isApiErrorMessage: true }]],
    ["entered", "followed by a filler", [woken, { ...reply, message: { model: "<synthetic>" } }]],
    ["answered", "added to a prompt with a reply", [prompt, added("UserPromptSubmit"), attached("date"), reply]],
    ["answered", "added at a turn's end that went on", [added("Stop"), { type: "system" }, reply]],
  ])("a text is %s when it is %s", (progress, _, records) => {
    expect(claudeHooks.progress(lines(records), "5eed")).toBe(progress);
  });

  test("a record that is still being written does not count", () => {
    const whole = lines([woken, reply]);
    for (let length = 0; length < whole.length; length++) {
      const expected = length < whole.indexOf("\n") ? "absent" : "entered";
      expect(claudeHooks.progress(whole.slice(0, length), "5eed")).toBe(expected);
    }
  });
});

test("a request's subject is all that it does, and nothing else", () => {
  const subject = (tool_name, tool_input) =>
    claudeHooks.read({ hook_event_name: "PermissionRequest", tool_name, tool_input }, "").request.subject;
  expect(subject("Bash", { command: "make", description: "Build", timeout: 5, dangerouslyDisableSandbox: false })).toBe(
    "make",
  );
  expect(subject("Bash", { command: "make", dangerouslyDisableSandbox: true })).toContain("dangerouslyDisableSandbox");
  expect(subject("Write", { file_path: "a", content: "b" })).toBe(subject("Write", { content: "b", file_path: "a" }));
  expect(subject("mcp__issues__open", { description: "a" })).not.toBe(
    subject("mcp__issues__open", { description: "b" }),
  );
});
