import { symlinkSync } from "node:fs";
import { createSandbox, until } from "@nbs/testkit";
import { describe, expect, test } from "vitest";
import { endProcesses, findProgram, identify, isProcessIdentity, isRunning, signalProcess } from "../src/index.ts";
import { procTable, psTable } from "../src/process-table.ts";
import { tool } from "./script.ts";

/** Starts a shell script, and waits for its first output. */
async function started(box, commands, args = [], env = {}) {
  const program = box.start("sh", ["-c", commands, ...args], { env });
  await until(program.stdout);
  return { ...program, pid: program.child.pid };
}

describe.each([
  ["/proc", procTable],
  ["ps", psTable],
])("the table from %s", (_, table) => {
  test("has a process, with a steady start, until it ends", async () => {
    const box = createSandbox();
    symlinkSync(findProgram("cat"), box.path("a) Z (b"));
    const cat = box.start(box.path("a) Z (b"));
    const { pid } = cat.child;
    const entry = table.entry(pid);
    expect(entry).toMatchObject({ pid, parent: process.pid, start: expect.stringMatching(/\d/) });
    expect(table.entries()).toContainEqual(entry);
    cat.child.stdin.end();
    await cat.done;
    expect([table.entry(pid), table.variable(pid, "HOME")]).toEqual([undefined, undefined]);
  });

  test("leaves out a zombie", async () => {
    const box = createSandbox();
    const parent = box.start("perl", ["-e", '$| = 1; $pid = fork or exit; print "$pid\\n"; <STDIN>']);
    const pid = Number(await until(parent.stdout));
    await until(async () => (await box.ok("ps", ["-o", "stat=", "-p", String(pid)])).startsWith("Z"));
    expect(table.entry(pid)).toBeUndefined();
  });

  test("reads a variable whole, and not from an argument", async () => {
    const env = { MY_ROOT: "/my  project/a=b", NOT_MARK: "1" };
    const { pid } = await started(createSandbox(), "echo up; read line", ["MARK=posing"], env);
    expect([table.variable(pid, "MY_ROOT"), table.variable(pid, "MARK")]).toEqual([env.MY_ROOT, undefined]);
  });
});

test("a pid with another start is another process, and is never signalled", async () => {
  const program = await started(createSandbox(), "echo up; read line; echo alive");
  const earlier = { pid: program.pid, start: "another/1" };
  expect([isRunning(identify(program.pid)), isRunning(earlier)]).toEqual([true, false]);
  expect(signalProcess(earlier, "SIGKILL")).toBe(false);
  await endProcesses(() => [earlier], 0);
  program.child.stdin.end("\n");
  expect(await program.done).toMatchObject({ code: 0, stdout: "up\nalive\n" });
});

test("a stored identity needs a real pid and a start", () => {
  expect(isProcessIdentity(identify(process.pid))).toBe(true);
  const bad = [null, { pid: 1 }, ...[0, -1, 1.5, "1"].map((pid) => ({ pid, start: "s" }))];
  expect(bad.filter(isProcessIdentity)).toEqual([]);
});

test("a process gets to clean up, even one that is stopped", async () => {
  const box = createSandbox();
  const program = await started(box, "trap 'echo tidy; exit 7' TERM; echo up; read line");
  program.child.kill("SIGSTOP");
  await endProcesses(() => box.processes(), 60_000);
  expect(await program.done).toMatchObject({ code: 7, stdout: "up\ntidy\n" });
});

test("one that ignores SIGTERM is killed, and so are the children that it keeps starting", async () => {
  const box = createSandbox();
  const program = await started(box, "trap '' TERM; echo up; while :; do sleep 100 & sleep 0.02; done");
  await endProcesses(() => box.processes(), 100);
  expect([(await program.done).signal, box.processes()]).toEqual(["SIGKILL", []]);
});

test("the caller itself is spared", async () => {
  const box = createSandbox();
  const program = tool(box, `await core.endProcesses(() => [core.identify(process.pid)], 0); core.print("here");`);
  expect(await box.ok("node", [program])).toBe("here");
});

test("running out of descriptors is an error, not a death", async () => {
  const box = createSandbox();
  const program = tool(
    box,
    `const self = core.identify(process.pid);
    try { for (;;) require("node:fs").openSync("/dev/null"); } catch {}
    core.print(String(core.isRunning(self)));`,
  );
  const result = await box.run("sh", ["-c", 'ulimit -n 64; exec node "$0"', program]);
  expect(result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("too many open files") });
});
