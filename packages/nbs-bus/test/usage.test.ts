import { expect, test } from "vitest";
import { createTestBus, refusal } from "./bus.ts";

test.each(["help", "--help"])("%s goes to stdout", async (word) => {
  const stdout = expect.stringMatching(/^Usage: nbs-bus <command> \[args\.\.\.\]\n.*ack-all.*Examples:/s);
  expect(await createTestBus().box.run("nbs-bus", [word])).toMatchObject({ code: 0, stdout, stderr: "" });
});

test.each([
  [[], 4, "Usage: nbs-bus <command> [args...]"],
  [["chekc"], 4, "Error: unknown command: chekc\nDid you mean 'check'?"],
  [["check"], 4, "Usage: nbs-bus check <dir> [options]\nMissing argument: check requires <dir>\n"],
  [["check", "x/".repeat(2048)], 4, "too long"],
  [["take", "events", "--type=job"], 4, "Missing argument: take requires <command>\n"],
  [["check", ""], 2, "Error: events directory not found"],
  [["check", "file/"], 2, "Error: not a directory: file/"],
  [["read", "none", "a/b"], 4, "Error: event-file"],
  [["read", "none", "a.event"], 2, "Error: events directory not found: none"],
  [["ack", "none", "a.event"], 2, "Error: events directory not found: none"],
  [["ack-all", "none"], 2, "Error: events directory not found: none"],
  [["prune", "none"], 2, "Error: events directory not found: none"],
  [["status", "none"], 2, "Error: events directory not found: none"],
])("bad call %# is refused", async (args, code, text) => {
  const { box } = createTestBus();
  box.write("file", "");
  expect(await box.run("nbs-bus", args)).toMatchObject(refusal(code, text));
  expect(box.list(".")).toEqual(["events", "file"]);
});

test("a project's .nbs in place of its bus is refused", async () => {
  const { box } = createTestBus();
  box.mkdir(".nbs/events");
  const refused = refusal(2, "Error: .nbs is a project's state folder, not its bus. Use .nbs/events\n");
  for (const [command, ...rest] of [["check"], ["wait"], ["follow"], ["publish", "a", "b", "low"]]) {
    expect(await box.run("nbs-bus", [command, ".nbs", ...rest])).toMatchObject(refused);
  }
  expect(await box.run("nbs-bus", ["status", "."], { cwd: ".nbs" })).toMatchObject(refusal(2, "Use events\n"));
  expect(box.list(".nbs")).toEqual(["events"]);
  expect(await box.run("nbs-bus", ["check", ".nbs/events"])).toMatchObject({ code: 0, stderr: "" });
});

test("from a subfolder, the project's bus is named if there is one", async () => {
  const { box } = createTestBus();
  box.write(".nbs/project-id", "id");
  const check = () => box.run("nbs-bus", ["check", ".nbs/events"], { cwd: box.mkdir("src/deep") });
  expect(await check()).toMatchObject(refusal(2, "run nbs-chat-init"));
  const bus = box.mkdir(".nbs/events");
  expect(await check()).toMatchObject(refusal(2, `not found: .nbs/events. This project's bus is ${bus}\n`));
});

test("a leading ~ is the home folder", async () => {
  const { box } = createTestBus();
  const dir = box.mkdir(`${box.home}/bus`);
  const name = await box.ok("nbs-bus", ["publish", "~/bus", "a", "b", "low"]);
  expect(box.list(dir)).toContain(name);
});

test("publish and check load none of Node's heavy modules, also when writing to /dev/null", async () => {
  const { box } = createTestBus("dedup-window: 5m");
  const spy = box.write(
    "spy.cjs",
    'process.on("exit", () => require("node:fs").writeSync(2, process.moduleLoadList + ","));',
  );
  const line = "nbs-bus publish events a b low && nbs-bus check events >/dev/null";
  const { code, stderr } = await box.run("sh", ["-c", line], { env: { NODE_OPTIONS: `--require ${spy}` } });
  expect([code, stderr]).toEqual([0, expect.stringContaining("NativeModule fs,")]);
  expect(stderr.match(/NativeModule (tty|net|stream|crypto|child_process|fs\/promises),/g)).toBeNull();
});
