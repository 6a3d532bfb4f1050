import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";

const stateOf = (box, handle) => {
  const path = `.nbs/agents/${handle}/state.json`;
  return box.exists(path) && JSON.parse(box.read(path)).state;
};

test("on a terminal it attaches; hooks tell the state beside the user's own; the conversation resumes", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  const hooks = { Stop: [{ hooks: [{ type: "command", command: "touch own-hook-ran" }] }] };
  const settings = JSON.stringify({ skipDangerousModePermissionPrompt: true, hooks });
  box.write(`${box.home}/.claude/settings.json`, settings);
  await box.ok("nbs-chat", ["create", `${box.mkdir(".nbs/chat")}/v1.2.chat`]);

  const env = { NBS_INITIAL_PROMPT: "!remember the word quince HOLD<<turn>>" };
  const terminal = box.terminal("nbs-claude", ["--model", "sonnet"], { env });
  await model.held("turn");
  expect(stateOf(box, "claude")).toBe("working");
  expect(["Your NBS handle is 'claude'. !remember", "You hold the goal"].map((text) => model.heard(text))).toEqual([
    true,
    true,
  ]);
  model.release("turn");
  await until(() => stateOf(box, "claude") === "idle" && box.exists("own-hook-ran"));
  await terminal.shows("Scripted reply: done.");
  expect(terminal.raw()).toContain("permissions are skipped");
  expect(await box.run("nbs-claude")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("nbs-agent attach claude"),
  });
  expect((await box.run("nbs-sidecar", ["--handle=claude"])).code).toBe(1);

  terminal.type("\x1c");
  expect(await terminal.exited).toBe(0);
  const record = JSON.parse(box.read(".nbs/sessions/claude.json"));
  expect(record).toMatchObject({ schema_version: 1, model: "sonnet", project_root: box.dir, initial_prompt_set: true });
  expect(await box.ok("nbs-ts", ["status", record.nbs_ts_handle])).toBe("alive");
  await box.ok("nbs-ts", ["kill", record.nbs_ts_handle]);
  expect(box.list(".nbs/pids")).toEqual([]);
  expect(box.read(`${box.home}/.claude/settings.json`)).toBe(settings);

  model.requests.length = 0;
  box.start("nbs-claude", [`--continue=${record.session_id}`], { env: { NBS_INITIAL_PROMPT: "and now?" } });
  await until(() => model.heard("and now?") && model.heard("the word quince"));
});

test("off a terminal it says how to answer the trust dialog, and waits", async () => {
  const box = createSandbox();
  await withClaude(box, { trusted: false });
  const running = box.start("nbs-claude", [], { env: { NBS_HANDLE: "Reviewer_2" } });
  const [, session] = await until(() =>
    /trust this folder\. Answer it with: nbs-ts attach (\w+)/.exec(running.stderr()),
  );
  expect([stateOf(box, "Reviewer_2"), running.child.exitCode]).toEqual(["blocked", null]);
  await box.ok("nbs-ts", ["kill", session]);
  expect((await running.done).stdout).toBe("");
});

test.each([{}, { NBS_POLL_DISABLE: "1" }])(
  "arguments after -- go to claude, and its failure is reported (%j)",
  async (env) => {
    const box = createSandbox();
    await withClaude(box);
    const { code, stderr } = await box.run("nbs-claude", ["--", "--no-such-flag"], { env });
    const [, session] = /exited with code 1\. See why with: nbs-ts screen (\w+)/.exec(stderr);
    expect(code).toBe(1);
    expect(await box.ok("nbs-ts", ["screen", session])).toContain("--no-such-flag");
    expect((await box.ok("nbs-ts", ["list"])).includes("nbs-sidecar")).toBe(!env.NBS_POLL_DISABLE);
  },
);

test.each([
  [[], {}, 1, "Required tool not found: claude"],
  [[], { NBS_HANDLE: "../x" }, 4, "handle contains unsafe characters"],
  [["--continue=latest"], {}, 4, "Invalid session ID"],
  [["--root=nowhere"], {}, 1, "Project directory not found: nowhere"],
])("nbs-claude %j with %j exits %i and makes nothing", async (args, env, code, message) => {
  const box = createSandbox();
  expect(await box.run("nbs-claude", args, { env })).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect(box.list(".")).toEqual([]);
});
