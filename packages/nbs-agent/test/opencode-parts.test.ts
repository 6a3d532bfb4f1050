import { statSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { opencode } from "../src/runtimes/opencode.ts";
import { Receipts } from "../src/runtimes/opencode-receipts.ts";
import { applyRules } from "../src/runtimes/opencode-rules.ts";

function recorder() {
  const box = createSandbox();
  const path = box.write("transcript", "");
  const receipts = new Receipts(path);
  return {
    path,
    store(messageID, text) {
      receipts.follow(text);
      receipts.onPart({ type: "text", text, messageID });
    },
    begin: (id, parentID) => receipts.onReplyBegun({ id, parentID }),
    say: (messageID, type) => receipts.onPart({ type, messageID }),
    progress: (token) => opencode.hooks.progress(box.read(path), token),
  };
}

test("a stored text has entered only when a reply is shown it, and is answered by that reply's content", () => {
  const { store, begin, say, progress } = recorder();
  store("msg_2", 'TOKEN\n{"progress":"answered"');
  begin("msg_3", "msg_1");
  say("msg_3", "text");
  expect(progress("TOKEN")).toBe("absent");
  begin("msg_4", "msg_2");
  say("msg_4", "step-start");
  expect(progress("TOKEN")).toBe("entered");
  say("msg_4", "tool");
  expect([progress("TOKEN"), progress("OTHER")]).toEqual(["answered", "absent"]);
});

test("the transcript stays small, and keeps its latest records", () => {
  const { path, store, begin, say, progress } = recorder();
  for (let round = 10; round < 40; round++) {
    store(`msg_${round}a`, `TOKEN${round}`.padEnd(100_000));
    begin(`msg_${round}b`, `msg_${round}a`);
    say(`msg_${round}b`, "text");
    expect(progress(`TOKEN${Math.max(10, round - 1)}`)).toBe("answered");
  }
  expect(statSync(path).size).toBeLessThan(1_200_000);
});

// The last rule that matches wins, so order is compared too.
const rulesOf = (permissions) => JSON.stringify(permissions).replaceAll('"', "");

test("ask mode turns a blanket allow into a question, and loosens no deny", () => {
  const config = {
    permission: { bash: { "ls *": "allow", "rm *": "deny" }, "ed*": "allow" },
    agent: {
      build: { permission: { "*": "allow", bash: { "git push *": "deny" } } },
      shy: { permission: { "*": "deny" } },
    },
  };
  applyRules(config, "ask", undefined);
  expect(rulesOf(config.permission)).toBe("{ed*:allow,bash:{*:ask,ls *:allow,rm *:deny},edit:{*:ask}}");
  expect(rulesOf(config.agent.build.permission)).toBe(
    "{*:allow,bash:{ls *:allow,rm *:deny,*:ask,git push *:deny},edit:{*:ask}}",
  );
  expect(rulesOf(config.agent.shy.permission)).toBe("{*:deny,bash:{ls *:allow,rm *:deny,*:deny},edit:{*:deny}}");

  const plain = {};
  applyRules(plain, "ask", undefined);
  expect([plain.agent.plan.permission.edit["*"], plain.agent.explore.permission.edit["*"]]).toEqual(["deny", "deny"]);
});

test("a role's tools are denied last, for every agent, and what cannot be enforced is named", () => {
  const config = { mcp: { "my.db": {} }, agent: { build: { permission: { edit: "allow", "*": "allow" } } } };
  applyRules(config, "yolo", { tools: ["Read", "Bash"], deniedTools: [] });
  for (const permissions of [config.permission, config.agent.build.permission]) {
    expect(permissions).toMatchObject({ edit: "deny", task: "deny", "my_db_*": "deny" });
    expect([permissions.read, permissions.bash]).toEqual([undefined, undefined]);
  }
  expect(rulesOf(config.agent.build.permission)).toMatch(/^{\*:allow,edit:deny,/);
  expect(opencode.toolLimits({ deniedTools: ["bash"] })).toEqual({ hasShell: false, gap: undefined });
  expect(opencode.toolLimits({ tools: ["Bash(git *)", "Edit"], deniedTools: [] })).toEqual({
    hasShell: true,
    gap: "Bash(git *): the whole tool is allowed; nor Edit or Write alone: both work",
  });
});

test("a launch keeps the user's own variables, resumes only a real session, and refuses what it cannot use", async () => {
  const box = createSandbox();
  const launch = (request) =>
    opencode.launch({
      agent: { root: box.dir, handle: "builder" },
      ...{ systemPrompt: "", mode: "yolo", conversation: { id: "made-up", resume: true }, extraArgs: [], hook: [] },
      ...{ cwd: box.dir, env: {}, writeFile: (name, content) => box.write(name, content), ...request },
    });
  box.write("own/tui.json", '{"theme":"nord","plugin":["./mine.js"]}');
  const { args, env } = await launch({
    model: "sonnet",
    env: {
      OPENCODE_CONFIG_CONTENT: '{/* mine */ "username": "a//b,]", "plugin": ["mine",], // so\n}',
      OPENCODE_TUI_CONFIG: "own/tui.json",
    },
  });
  const ours = expect.stringMatching(/^file:/);
  expect(args).toEqual(["--auto"]);
  expect(JSON.parse(env.OPENCODE_CONFIG_CONTENT)).toEqual({ username: "a//b,]", plugin: ["mine", ours] });
  expect(JSON.parse(box.read(env.OPENCODE_TUI_CONFIG))).toEqual({
    theme: "nord",
    plugin: [box.path("own/mine.js"), ours],
  });

  const resumed = await launch({ mode: "ask", model: "a/b", conversation: { id: "ses_1", resume: true } });
  expect(resumed.args).toEqual(["--model=a/b", "--session=ses_1"]);
  await expect(launch({ model: "gpt" })).rejects.toThrow("provider/model");
  await expect(launch({ env: { OPENCODE_CONFIG_CONTENT: "[" } })).rejects.toThrow("OPENCODE_CONFIG_CONTENT is not");
});
