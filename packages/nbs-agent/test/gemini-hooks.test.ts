import { createSandbox } from "@nbs/testkit";
import { describe, expect, test } from "vitest";
import { geminiHooks as hooks } from "../src/runtimes/gemini-hooks.ts";

// Records and events are as Gemini CLI 0.72.0 writes them, less the fields that are not read.
const lines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const CONTEXT = "<hook_context>c0de</hook_context>";
const PROMPT = { id: "u", type: "user", content: [{ text: "go" }, { text: CONTEXT }] };
const REPLY = { id: "g", type: "gemini", content: "Done.", model: "gemini-2.5-flash" };
const result = (output) => [{ functionResponse: { name: "run_shell_command", response: { output } } }];
const calling = (...toolCalls) => ({ ...REPLY, content: "", toolCalls });

describe("a hand-over's progress", () => {
  test.each([
    ["entered", "a prompt", lines(PROMPT)],
    ["entered", "a tool's output", lines({ type: "user", content: result(`ok\n\n${CONTEXT}`) })],
    ["entered", "a reply made up after an interrupt", lines(PROMPT, { type: "gemini", content: [{ text: "[…]" }] })],
    ["answered", "a reply", lines(PROMPT, REPLY)],
    ["answered", "a reply, whatever comes later", lines(PROMPT, REPLY, { $rewindTo: "u" })],
    ["absent", "half a line", lines(PROMPT).slice(0, -3)],
    ["absent", "a result that is not sent yet", lines(calling({ result: result(CONTEXT) }))],
    ["absent", "a notice on the screen", lines({ type: "warning", content: "Agent execution blocked: c0de" }, REPLY)],
    ["absent", "a rewind", lines(PROMPT, { $rewindTo: "u" }, REPLY)],
    ["absent", "a removal", lines(PROMPT, { $patch: { removeIds: ["u"] } }, REPLY)],
    ["absent", "a cut start", lines({ type: "user", content: result("c0de</hook_context>") })],
    [
      "absent",
      "a cut middle",
      lines({ type: "user", content: result("<hook_context>c0de\n... [1,024 characters omitted] ...\nc0de") }),
    ],
  ])("is %s after %s", (expected, _, transcript) => {
    expect(hooks.progress(transcript, "c0de")).toBe(expected);
  });
});

describe("events", () => {
  const read = (event, ...records) =>
    hooks.read({ ...event, transcript_path: createSandbox().write("chat.jsonl", lines(...records)) }, "");
  const afterTool = (response) => ({
    hook_event_name: "AfterTool",
    tool_name: "run_shell_command",
    tool_input: { command: "make" },
    tool_response: response,
  });

  test.each([
    ["tool-done", "ran", { llmContent: "Output: ok" }],
    ["none", "was cancelled", { llmContent: "<untrusted_context>\nCommand was cancelled by user before it could" }],
    ["permission-closed", "failed to run", { llmContent: "", error: { message: "no" } }],
    ["permission-closed", "left no room for more text", { llmContent: "é".repeat(20_000) }],
  ])("%s follows a tool that %s", (kind, _, response) => {
    expect(read(afterTool(response), REPLY).kind).toBe(kind);
  });

  test("a subagent is seen behind a record of any length", () => {
    const call = { name: "invoke_agent", args: { prompt: "x".repeat(300_000) } };
    expect(read(afterTool({ llmContent: "" }), PROMPT, calling(call)).kind).toBe("permission-closed");
  });

  test("a turn ends with its last reply, and is cut if the model gave none", () => {
    const event = { hook_event_name: "AfterAgent", prompt_response: "Looking.\nDone." };
    expect(read(event, PROMPT, REPLY)).toMatchObject({ kind: "turn-ended", lastMessage: "Done." });
    expect(read(event, REPLY, PROMPT, { $rewindTo: "u" }).kind).toBe("turn-cut");
  });

  test("a request for an MCP tool has the call's arguments", () => {
    const details = { type: "mcp", serverName: "db", toolName: "query" };
    const event = { hook_event_name: "Notification", notification_type: "ToolPermission", details };
    const { request } = read(event, calling({ name: "mcp_db_query", args: { sql: "select 1" } }));
    expect(request).toMatchObject({ tool: "mcp_db_query", subject: '{"sql":"select 1"}' });
  });

  test("text is measured as it is escaped", () => {
    expect([hooks.fits("a".repeat(30_000)), hooks.fits("<".repeat(7501))]).toEqual([true, false]);
  });
});
