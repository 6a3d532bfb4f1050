import { join } from "node:path";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

test("at 80x24, the questions that flags leave open are asked, and the answers installed and saved", async () => {
  const box = createSandbox();
  box.mkdir(join(box.home, ".qwen"));
  box.write("QWEN.md", "Ours.\n");
  const terminal = box.terminal("nbs-install", ["--profile=budget"]);
  const answer = async (screen, keys) => {
    await terminal.shows(screen);
    terminal.type(keys);
  };
  await answer(/^Which agent CLIs.*\(1 of 3\)[\s\S]*\[x\] Qwen[\s\S]*Enter confirm, Esc cancel$/, "\r");
  await terminal.shows(/\(2 of 3\)[\s\S]*Esc cancel$/);
  expect(terminal.screen().replaceAll("\n", "")).toContain(box.dir);
  await answer("> local", "j\r");
  await answer(
    /Scope: global[\s\S]*or German[\s\S]*skills[\s\S]*--dry-run.\nEnter install, ← back, Esc cancel$/,
    "\x1b[D",
  );
  await answer(/> global[\s\S]*Esc cancel$/, "k\rWelsh!\r");
  await answer(/> Welsh!▏\n.*language/, "\x7f\r");
  await terminal.shows(/nbs-chat-init --name=NAME$/);
  expect(terminal.screen()).toMatch(
    /Language: Welsh\n+create {2}\d+ files of NBS's in .qwen\/\nedit {4}QWEN.md \(add NBS's block\)\nNBS is installed/,
  );
  expect(box.read(".nbs/config.local.yaml")).toBe(
    "install-hosts: qwen\ninstall-scope: local\nprofile: budget\nlanguage: Welsh\n",
  );
  expect(box.read("QWEN.md")).toContain("Welsh");
});

test("a cancelled interview erases itself and nothing above it", async () => {
  const box = createSandbox();
  const terminal = box.terminal("bash", ["-c", "echo earlier; nbs-install; echo ended $?; read"]);
  await terminal.shows("Esc cancel");
  terminal.type("\x03");
  await terminal.shows("ended 1");
  expect(terminal.screen()).toMatch(/^earlier\n+Cancelled. Nothing was changed.\nended 1$/);
  expect(box.list(".")).toEqual([]);
});
