import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sendInput } from "../src/index.ts";
import { setUp } from "./helpers.ts";

test("read gives any part of a large binary log, and moves no cursor", async () => {
  const { box, ts, oldSession } = setUp();
  const body = Buffer.concat([Buffer.alloc(600_000, "\0\xff\n", "latin1"), Buffer.from("one\r\ntwo\r\n$ ")]);
  const handle = oldSession("0000000a", { "output.log": body });
  const read = async (...args) => (await ts(...args)).stdoutBytes.toString("latin1");
  const whole = body.toString("latin1");
  expect(await read("read", handle, "--offset=0")).toBe(whole);
  expect(await read("read", handle, "--offset", "600005")).toBe("two\r\n$ ");
  expect(await ts("read", handle, "--offset=99999999999999999999")).toMatchObject({ code: 0, stdout: "" });
  expect(await read("read", handle, "--last=2")).toBe("two\r\n$ ");
  expect(await read("read", handle, "--last=100000")).toBe(whole.slice(600_000 - 3 * 99_997));
  expect(await box.json("nbs-ts", ["read", handle, "--last=1", "--json"])).toEqual([
    { offset: 600_010, next_offset: 600_012, text: "$ " },
  ]);
  const racing = await Promise.all([1, 2, 3].map(() => read("read-new", handle)));
  expect(racing.sort()).toEqual(["", "", whole]);
});

test("read-new --strip holds an unfinished escape back for the next call", async () => {
  const { box, start, ts, file } = setUp();
  const handle = await start("cat");
  appendFileSync(file(handle, "output.log"), "a\x1b(B\r\nb\x1b[3");
  expect(await ts("read-new", handle, "--strip")).toMatchObject({ stdout: "a\nb", stderr: "" });
  expect(box.read(file(handle, "read_cursor"))).toBe("7");
  appendFileSync(file(handle, "output.log"), "1mc");
  expect((await ts("read-new", handle, "--strip")).stdout).toBe("c");
});

test("output that a closed pipe did not take stays unread", async () => {
  const { box, ts, oldSession } = setUp();
  const handle = oldSession("0000000a", { "output.log": "x".repeat(1_000_000), read_cursor: "junk" });
  expect(await box.run("sh", ["-c", `nbs-ts read-new ${handle} | head -c1`])).toMatchObject({ stderr: "" });
  expect((await ts("read-new", handle)).stdout.length).toBe(1_000_000);
});

test("on a terminal, stored control codes are harmless", async () => {
  const { box, oldSession } = setUp();
  const terminal = box.terminal("nbs-ts", ["read", oldSession("0000000a", { "output.log": "a\x1b[2Jb\r\n" })]);
  await terminal.shows("a\u241b[2Jb");
});

test("wait-pattern finds text across reads and past NULs, and gives up when the session is dead", async () => {
  const { ts, oldSession } = setUp();
  const handle = oldSession("0000000a", { "output.log": `${"\0".repeat(4 * 2 ** 20 - 3)}--needle` });
  expect(await ts("wait-pattern", handle, "--needle", "--timeout=1")).toMatchObject({ code: 0, stdout: "" });
  expect(await ts("wait-pattern", handle, "Needle", "--timeout=100000")).toMatchObject({ code: 3, stderr: "" });
});

test("off a terminal, attach prints ten lines and follows until the end, as wait-pattern does", async () => {
  const { box, start, shows, ok } = setUp();
  const handle = await start("stty -echo; seq 20; read; printf ha; read; printf lf");
  await shows(handle, "20\r\n");
  const follower = box.start("nbs-ts", ["attach", handle]);
  const waiter = box.start("nbs-ts", ["wait-pattern", handle, "half"]);
  await new Promise((resolve) => follower.child.stdout.once("data", resolve));
  await sendInput(handle, "\r");
  await ok("wait-pattern", handle, "ha");
  await sendInput(handle, "\r");
  const lines = Array.from({ length: 10 }, (_, index) => `${index + 11}\r\n`).join("");
  expect(await follower.done).toMatchObject({ code: 0, stdout: `${lines}half`, stderr: "" });
  expect((await waiter.done).code).toBe(0);
});

test("screen shows what was drawn, at the sizes of the time", async () => {
  const { ok, oldSession } = setUp();
  const first = "old\x1b[2J\x1b[Hwrong\rright\x1b[3;5H\x1b[31m\u4e16\u754c\x1b[0m\r\n";
  const sizes = `${Buffer.byteLength(first)} 120 30\n`;
  const handle = oldSession("0000000a", { "output.log": `${first}${"w".repeat(100)}`, "sizes.log": sizes });
  expect(await ok("screen", handle)).toBe(`right\n\n    \u4e16\u754c\n${"w".repeat(100)}`);
});

test("screen counts an emoji as two cells", async () => {
  const { ok, oldSession } = setUp();
  expect(await ok("screen", oldSession("0000000a", { "output.log": "\u{1f680}\x1b[3Ggo" }))).toBe("\u{1f680}go");
});

test("screen of a huge log shows its end, in the modes that its start set", async () => {
  const { box, ok, oldSession, file } = setUp();
  const handle = oldSession("0000000a", { "output.log": "\x1b[?7l" });
  await box.ok("truncate", ["--size=3G", file(handle, "output.log")]);
  appendFileSync(file(handle, "output.log"), `${"w".repeat(100)}!`);
  expect(await ok("screen", handle)).toBe(`${"w".repeat(79)}!`);
});
