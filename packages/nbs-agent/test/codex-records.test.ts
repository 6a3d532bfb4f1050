import { expect, test } from "vitest";
import { codexHooks } from "../src/runtimes/codex-hooks.ts";
import { codexToolLimits } from "../src/runtimes/codex-tools.ts";
import { WAKE_LINE } from "../src/runtimes/runtime.ts";

const record = (type: string, payload: object) => `${JSON.stringify({ ordinal: 7, type, payload })}\n`;
const message = (role: string, text: string) => record("response_item", { type: "message", role, content: [{ text }] });
const CALL = record("response_item", { type: "function_call", name: "exec_command", arguments: "{}" });
const OUTPUT = record("response_item", { type: "function_call_output", output: "T0KEN" });
const CONTEXT = message("developer", "[NBS T0KEN]");
const STOP_PROMPT = message("user", '<hook_prompt hook_run_id="stop:7">[NBS T0KEN]</hook_prompt>');

test.each([
  ["absent", "only an event for the screen", record("event_msg", { item: { fragments: [{ text: "T0KEN" }] } }) + CALL],
  ["absent", "a tool that printed the token", OUTPUT + CALL],
  ["absent", "half a record", CONTEXT.slice(0, -5)],
  ["entered", "a hook's context after a reply", CALL + CONTEXT],
  ["entered", "a hook's context, then the tool's output", CONTEXT + OUTPUT],
  ["entered", "a Stop hook's text, then half a reply", STOP_PROMPT + CALL.slice(0, -5)],
  ["answered", "a tool call after it", CONTEXT + CALL],
  ["answered", "words after it", STOP_PROMPT + message("assistant", "Done.")],
])("the text is %s with %s", (progress, _, rollout) => {
  expect(codexHooks.progress(rollout, "T0KEN")).toBe(progress);
});

const event = (name: string, fields: object) =>
  codexHooks.read({ hook_event_name: name, session_id: "main", transcript_path: "/rollout", ...fields }, "main");

test.each([
  ["a subagent", { agent_id: "sub" }, "sub"],
  ["a side chat", { session_id: "side" }, "side"],
])("%s is given no messages, but its requests reach a human", (_, origin, subagent) => {
  const tool = { ...origin, tool_name: "Bash", tool_input: { command: "touch x", description: "May I?" } };
  for (const name of ["UserPromptSubmit", "Stop", "Interrupt"]) expect(event(name, origin)).toBeUndefined();
  expect(event("PostToolUse", tool)).toEqual({ kind: "permission-closed", subject: "touch x" });
  expect(event("PermissionRequest", tool)).toEqual({
    kind: "permission",
    request: { tool: "Bash", input: tool.tool_input, subject: "touch x", subagent },
  });
});

test("NBS follows a human into another main conversation", () => {
  expect(event("SessionStart", { session_id: "new" })).toMatchObject({ kind: "none", conversation: "new" });
  const woken = event("UserPromptSubmit", { session_id: "old", prompt: WAKE_LINE });
  expect(woken).toMatchObject({ kind: "prompt", conversation: "old" });
});

test.each([
  [{ deniedTools: [] }, true, undefined],
  [{ deniedTools: ["Task", "WebSearch", "WebFetch"] }, true, undefined],
  [{ deniedTools: ["bash", "Edit", "Write"] }, false, undefined],
  [{ deniedTools: ["Bash"] }, true, "the lack of Bash"],
  [{ deniedTools: ["Bash(rm *)"] }, true, "Bash(rm *): the whole tool is allowed"],
  [
    { tools: ["Read", "Grep", "Glob", "Bash"], deniedTools: [] },
    true,
    "the lack of Edit, Write; nor a choice of MCP tools: all are allowed",
  ],
])("what Codex cannot enforce of %j is named", (choice, hasShell, gap) => {
  expect(codexToolLimits(choice)).toEqual({ hasShell, gap });
});
