import { statSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createSession, newHandle, readSession } from "../src/index.ts";
import { setUp } from "./helpers.ts";

test("a session has its files, private, as soon as its handle is printed", async () => {
  const { box, ts, ok, file, shows } = setUp();
  const created = await ts("create", "--name=build", "stty", "size", "-F", "/dev/tty;", "cat");
  expect(created).toMatchObject({ code: 0, stdout: expect.stringMatching(/^[0-9a-f]{8}\n$/), stderr: "" });
  const handle = created.stdout.trim();
  expect(box.read(file(handle, "meta"))).toMatch(/^command: stty size -F \/dev\/tty; cat\nstart: \d{10}\n$/);
  expect(box.read(file(handle, "name"))).toBe("build");
  expect(box.read(file(handle, "pid"))).toBe(String(readSession(handle).pid));
  expect(statSync(file(handle)).mode & 0o777).toBe(0o700);
  for (const name of box.list(file(handle))) expect(statSync(file(handle, name)).mode & 0o777).toBe(0o600);
  await shows(handle, "24 80");
  expect(await ok("exit-code", handle)).toBe("-1");
  expect(await box.json("nbs-ts", ["status", "build", "--json"])).toEqual([
    expect.objectContaining({ handle, status: "alive", name: "build", cwd: box.dir, root: box.dir, exit_code: null }),
  ]);
  box.write(file(handle, "input.fifo"), "direct\r\x04");
  await until(() => readSession(handle).exit);
  expect(await ok("read", handle)).toBe("24 80\r\ndirect\r\ndirect\r");
  expect(box.exists(file(handle, "input.fifo"))).toBe(false);
});

test("an odd project path and a long, odd HOME work, completion hook included", async () => {
  const { box } = setUp(`caf\u00e9 "x" 'y' $HOME`);
  const env = { HOME: box.mkdir(`${"long ".repeat(40)}'$(x)`), NBS_ROOT: "/no/such/project" };
  const ok = (...args) => box.ok("nbs-ts", args, { env });
  const handle = await ok("create", "bash");
  await ok("send", handle, 'pwd > where; nbs-ts list --json > "list"');
  expect(await ok("wait-complete", handle)).toBe("0");
  expect(box.read("where")).toBe(`${box.dir}\n`);
  expect(JSON.parse(box.read("list"))).toMatchObject({ handle, root: box.dir });
});

test("the command gets the given environment and arguments, and the holder is not disturbed by them", async () => {
  const { box, finished, log } = setUp();
  const env = { ...box.env, NODE_OPTIONS: "--require=/missing.js", TMUX: "x", NBS_TS_EXIT_CODE: "1" };
  const lines = log(await finished(["env"], { env })).split("\r\n");
  expect(lines).toContain("NODE_OPTIONS=--require=/missing.js");
  const added = lines.map((line) => line.split("=")[0]).filter((name) => name && !(name in box.env));
  expect(added.sort()).toEqual(["NBS_TS_COMPLETION_LOG", "NBS_TS_SESSION", "NODE_OPTIONS", "PWD"]);
  const handle = newHandle();
  expect(log(await finished(["printf", "<%s>", "$HOME", "", "a b"], { handle }))).toBe("<$HOME><><a b>");
  expect(readSession(handle).command).toBe("printf '<%s>' '$HOME' '' 'a b'");
  await expect(createSession({ command: "true", handle })).rejects.toThrow("already exists");
  expect(readSession(handle)).toBeDefined();
});

test("a command longer than one argument may be runs whole", async () => {
  const { box, ended, log } = setUp();
  const handle = await box.ok("nbs-ts", ["create", "-"], { input: `x=${"a".repeat(300_000)}; echo \${#x}` });
  await ended(handle);
  expect(log(handle)).toBe("300000\r\n");
});

test("commands that exit at once lose no output", async () => {
  const { box, finished, log } = setUp();
  const run = async (size) => {
    const text = "x".repeat(size);
    expect(log(await finished(["cat", box.write(`file-${size}`, text)]))).toBe(text);
  };
  await Promise.all([4, 4096, 12_000, 31_000, 65_537, 244_000, 3_000_000].map(run));
});

test("a command that closes its terminal runs on, and one that leaves a noisy job ends", async () => {
  const { finished } = setUp();
  expect(readSession(await finished("exec <&- >&- 2>&-; sleep 0.2; exit 5")).exit.code).toBe(5);
  expect(readSession(await finished("trap '' HUP; yes & exit 6")).exit.code).toBe(6);
});

test("a create that fails says why, runs nothing and leaves nothing", async () => {
  const { box, ts, start, file } = setUp();
  expect(await ts("create", "--cwd=missing", "touch ran")).toMatchObject({
    code: 1,
    stderr: "Error: Working directory not found: missing. Name an existing folder.\n",
  });
  await expect(start("touch ran", { logCopy: box.path("no/log"), onExit: "touch ran" })).rejects.toThrow("no/log");
  await expect(start(["touch", "ran", "x".repeat(200_000)])).rejects.toThrow("128 KiB");
  await expect(start("touch ran\0")).rejects.toThrow("NUL");
  expect((await box.run("nbs-ts", ["create", "-"], { input: "#".repeat(2 ** 20 + 1) })).code).toBe(4);
  await box.ok("chmod", ["500", file("")]);
  const refused = await box.run("nbs-ts", ["create", "touch ran"], { unprivileged: true });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Error: .*permission denied.*\n$/) });
  expect([box.list(file("")), box.list("."), box.processes()]).toEqual([[], [], []]);
});

test("a log that cannot grow does not end the session, and catches up when it can", async () => {
  const { box, start, ok, holderOf, log, shows } = setUp();
  const handle = await start("stty -echo; echo ready; read; seq 1000; head -c 6000000 /dev/zero; touch printed; cat");
  await shows(handle, "ready");
  const limit = (bytes) => box.ok("prlimit", [`--pid=${holderOf(handle).pid}`, `--fsize=${bytes}:`]);
  await limit(100);
  await ok("send", handle, "");
  await until(() => box.exists("printed"));
  expect([log(handle).length, await ok("status", handle)]).toEqual([100, "alive"]);
  await limit("unlimited");
  await shows(handle, "bytes lost");
  await ok("send", handle, "after");
  await shows(handle, "after");
  const numbers = Array.from({ length: 1000 }, (_, index) => `${index + 1}\r\n`).join("");
  const [, before, kept, lost] = /^([^\0]*)(\0*)\r\n\[nbs-ts: (\d+) bytes lost/.exec(log(handle));
  expect([before, kept.length + Number(lost)]).toEqual([`ready\r\n${numbers}`, 6_000_000]);
});
