import { join } from "node:path";
import { packageFile, toolsFolder } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

// Reports the built-in modules that a program loads, and what V8 made of each chunk's bytecode.
const SPY = `
const vm = require("node:vm");
const before = new Set(process.moduleLoadList);
const rejected = [];
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    rejected.push(this.cachedDataRejected ?? "no bytecode");
  }
};
process.on("exit", () => {
  const loaded = process.moduleLoadList.filter((name) => !before.has(name));
  require("node:fs").writeFileSync("report.json", JSON.stringify({ loaded, rejected }));
});
`;

test("the hot commands run from bytecode, and load no heavy built-in module", async () => {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev"]);
  const worker = await box.ok("nbs-workers", ["spawn", "job", ".", "sleep 600", "--runtime=shell"]);
  const [{ session }] = await box.json("nbs-workers", ["status", worker, "--json"]);
  const tool = (name) => join(toolsFolder(), name);
  const spy = box.write("spy.cjs", SPY);
  for (const command of [
    [tool("nbs-bus"), "publish", ".nbs/events", "builder", "done", "low", "text"],
    [tool("nbs-bus"), "check", ".nbs/events"],
    [tool("nbs-chat"), "send", ".nbs/chat/dev.chat", "builder", "@tester hello"],
    [tool("nbs-chat"), "read", ".nbs/chat/dev.chat", "--unread=tester"],
    [tool("nbs-ts"), "status", session],
    [tool("nbs-workers"), "status", worker],
    [packageFile("nbs-agent", "dist/hook.js"), box.dir, worker, session, "claude"],
  ]) {
    await box.ok("node", ["--require", spy, ...command], { input: '{"hook_event_name":"Stop"}' });
    const { loaded, rejected } = JSON.parse(box.read("report.json"));
    const heavy = loaded.filter((name) => /stream|crypto|child_process|\bnet\b|tty|fs\/promises|perf_hooks/.test(name));
    expect([command, heavy, [...new Set(rejected)]]).toEqual([command, [], [false]]);
  }
});
