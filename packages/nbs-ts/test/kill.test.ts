import { readdirSync } from "node:fs";
import { identify, isRunning, signalProcess } from "@nbs/core";
import { until } from "@nbs/testkit";
import { describe, expect, test } from "vitest";
import { killSession, readSession, sendInput } from "../src/index.ts";
import { setUp } from "./helpers.ts";

const stubborn = (file) => `sh -c 'trap "" TERM HUP; echo $$ > ${file}; exec sleep 300'`;
const bare = 'env -i PATH="$PATH" NBS_TEST_SANDBOX="$NBS_TEST_SANDBOX"';

describe("kill", () => {
  test("ends descendants that left the terminal, cleared their environment or ignore SIGTERM", async () => {
    const { box, start, ts, file, processIn } = setUp();
    const handle = await start(
      `(setsid ${stubborn("a")} &); (${bare} ${stubborn("b")} &); ${bare} setsid ${stubborn("c")} & wait`,
    );
    await Promise.all(["a", "b", "c"].map(processIn));
    expect(await ts("kill", handle)).toMatchObject({ code: 0, stdout: "", stderr: "" });
    expect(box.processes()).toEqual([]);
    expect(box.list(file(""))).toEqual([]);
    expect((await ts("status", handle)).code).toBe(2);
  });

  test("ends what a finished command left, though that does not keep the session alive", async () => {
    const { box, finished, ok, processIn } = setUp();
    const handle = await finished(`${bare} ${stubborn("a")} & until [ -s a ]; do sleep 0.01; done; exit 3`);
    await processIn("a");
    expect(await ok("status", handle)).toBe("dead\nexit_code: 3");
    await killSession(handle);
    expect(box.processes()).toEqual([]);
  });

  test("a killed holder leaves a dead session that refuses input, and whose leftovers still end", async () => {
    const { box, start, ts, ok, holderOf, processIn, ended } = setUp();
    const handle = await start(`setsid ${stubborn("a")} & wait`);
    await processIn("a");
    signalProcess(holderOf(handle), "SIGKILL");
    await ended(handle);
    expect(await ok("status", handle)).toBe("dead");
    expect(await ts("send", handle, "x")).toMatchObject({
      code: 1,
      stderr: `nbs-ts: cannot open input FIFO for session '${handle}'\n`,
    });
    await killSession(handle);
    expect(box.processes()).toEqual([]);
  });

  test("a session started from inside another lives on", async () => {
    const { box, start, processIn, shows } = setUp();
    const script = `require(${JSON.stringify(`${import.meta.dirname}/../dist/index.js`)})
      .createSession({ command: "cat" })
      .then(({ handle }) => { fs.writeFileSync("inner", handle); fs.writeFileSync("a", String(process.pid)); });
      setInterval(() => {}, 1000);`;
    const outer = await start(["node", "-e", script]);
    const creator = await processIn("a");
    await killSession(outer);
    expect(isRunning(creator)).toBe(false);
    await sendInput(box.read("inner"), "still here\r");
    await shows(box.read("inner"), "still here\r\nstill here");
  });

  test("completes when it is run from inside the session", async () => {
    const { box, start, file } = setUp();
    const handle = await start("bash", { name: "self", onExit: "touch ended" });
    await sendInput(handle, "nbs-ts kill self\r");
    await until(() => box.exists("ended") && box.processes().length === 0);
    expect(box.list(file(""))).toEqual([]);
  });

  test("leaves alone a process that has come to have a recorded pid", async () => {
    const { box, finished, file, ok, oldSession } = setUp();
    const bystander = identify(box.start("setsid", ["sleep", "300"]).child.pid);
    const pids = { pid: String(bystander.pid), daemon_pid: String(bystander.pid) };
    const handle = await finished("true");
    const record = JSON.parse(box.read(file(handle, "session.json")));
    const reused = { pid: bystander.pid, start: "an earlier boot" };
    const stale = JSON.stringify({ ...record, holder: reused, leader: reused, survivors: [reused] });
    for (const target of [oldSession("0000000a", pids), oldSession("0000000b", { ...pids, "session.json": stale })]) {
      expect(await ok("status", target)).toBe("dead");
      await ok("kill", target);
      expect(box.exists(file(target))).toBe(false);
    }
    expect(isRunning(bystander)).toBe(true);
  });

  test("a live session of an earlier implementation takes input, and ends with its holder", async () => {
    const { box, file, ok, oldSession, processIn } = setUp();
    const handle = oldSession("0000000a", {});
    await box.ok("mkfifo", [file(handle, "input.fifo")]);
    const relay = `exec 3<>input.fifo; NBS_TS_COMPLETION_LOG=$PWD/completion.log cat <&3 >>output.log &
      echo $! > pid; echo $$ > daemon_pid; exec sleep 300`;
    box.start("sh", ["-c", relay], { cwd: file(handle) });
    await processIn(file(handle, "daemon_pid"));
    await until(() => readSession(handle).alive);
    await ok("send", handle, "hello");
    await ok("wait-pattern", handle, "hello\r");
    await ok("kill", handle);
    expect(box.processes()).toEqual([]);
  });

  test("a stopped holder hinders no other command, and kills may race", async () => {
    const { box, start, ok, holderOf } = setUp();
    const handle = await start("cat", { onExit: "echo once >> ended" });
    signalProcess(holderOf(handle), "SIGSTOP");
    expect(await ok("list")).toBe(`${handle}\talive\t-\tcat`);
    await ok("send", handle, "queued");
    await Promise.all([killSession(handle), killSession(handle), killSession(handle)]);
    await until(() => box.processes().length === 0);
    expect(box.read("ended")).toBe("once\n");
    await killSession(handle);
  });

  test("cycles of create and kill leak no process, descriptor or folder", async () => {
    const { box, start, file } = setUp();
    await killSession(await start("bash"));
    const descriptors = readdirSync("/dev/fd").length;
    for (let cycle = 0; cycle < 5; cycle++) await killSession(await start("sleep 300"));
    expect(readdirSync("/dev/fd").length).toBe(descriptors);
    expect(box.processes()).toEqual([]);
    expect(box.list(file(""))).toEqual([]);
  });
});

describe("--on-exit", () => {
  const report = 'echo "$NBS_TS_HANDLE $NBS_TS_EXIT_CODE $(printenv NBS_TS_SIGNAL || echo none) $OWN" >> ended';

  test("runs once, after the exit is recorded, in the session's folder and environment", async () => {
    const { box } = setUp();
    box.mkdir("sub");
    const onExit = `--on-exit=nbs-ts exit-code $NBS_TS_HANDLE > seen; ${report}`;
    const handle = await box.ok("nbs-ts", ["create", "--cwd", "sub", onExit, "exit 137"], { env: { OWN: "kept" } });
    await until(() => box.processes().length === 0);
    expect(readSession(handle).exit).toEqual({ code: 137, signal: undefined });
    await killSession(handle);
    expect(box.read("sub/ended")).toBe(`${handle} 137 none kept\n`);
    expect(box.read("sub/seen")).toBe("137\n");
  });

  test("is neither ended nor awaited by a kill, which leaves the copy of the log complete", async () => {
    const { box, start, shows } = setUp();
    const handle = await start("trap 'echo last words; trap - TERM; kill $$' TERM; echo first; read", {
      onExit: `until [ -e go ]; do sleep 0.02; done; ${report}`,
      logCopy: box.write("copy.log", "before\n"),
    });
    await shows(handle, "first");
    await killSession(handle);
    expect(box.read("copy.log")).toBe("before\nfirst\r\nlast words\r\n");
    box.write("go", "");
    await until(() => box.processes().length === 0);
    expect(box.read("ended")).toBe(`${handle} 143 SIGTERM \n`);
  });

  test.each([
    ["command", "SIGKILL", { code: 137, signal: "SIGKILL" }],
    ["holder", "SIGTERM", { code: 129, signal: "SIGHUP" }],
  ])("runs when the %s gets %s, even if its folder is gone", async (who, signal, exit) => {
    const { box, start, holderOf } = setUp();
    const handle = await start(["sleep", "300"], { cwd: box.mkdir("sub"), onExit: "echo $NBS_TS_SIGNAL > ~/ended" });
    await box.ok("rmdir", ["sub"]);
    signalProcess(who === "holder" ? holderOf(handle) : identify(readSession(handle).pid), signal);
    await until(() => box.processes().length === 0);
    expect(readSession(handle)).toMatchObject({ alive: false, pid: undefined, exit });
    expect(box.read(`${box.home}/ended`)).toBe(`${exit.signal}\n`);
  });
});
