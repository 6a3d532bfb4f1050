import { utimesSync } from "node:fs";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readSession, sessionName } from "../src/index.ts";
import { setUp } from "./helpers.ts";

test("a command's own line ends, tabs and fields corrupt neither meta nor list", async () => {
  const { box, ok, finished, file, oldSession } = setUp();
  const handle = await finished("echo\ta\nstart: 5", { name: "new-one" });
  oldSession("0000000a", { meta: "command: x\nstart: 5\ny\nstart: 1700000000\n", name: "old\n", exit_code: "3\n" });
  expect(box.read(file(handle, "meta"))).toMatch(/^command: echo\\ta\\nstart: 5\nstart: \d{10}\n$/);
  expect(await ok("list")).toBe(`0000000a\tdead\told\tx\n${handle}\tdead\tnew-one\techo a`);
  expect(await ok("list", "--name=w-o")).toBe(`${handle}\tdead\tnew-one\techo a`);
  expect(readSession("0000000a")).toMatchObject({ startedAt: new Date(1.7e12), exit: { code: 3 }, root: undefined });
});

test("a name means this project's session, then a live one, and must be clear for a change", async () => {
  const { box, ts, ok, start, finished } = setUp();
  const elsewhere = await start("cat", { name: "twin", cwd: box.mkdir("../other") });
  expect(await ok("find", "twin")).toBe(elsewhere);
  const live = await start("cat", { name: "twin" });
  await finished("true", { name: "twin" });
  expect(await ok("find", "twin")).toBe(live);
  expect(await box.ok("nbs-ts", ["find", "twin"], { cwd: "../other" })).toBe(elsewhere);
  await ok("send", "twin", "hello");
  const newer = await start("cat", { name: "twin" });
  expect(await ok("find", "twin")).toBe(newer);
  expect(await ok("status", "twin")).toBe("alive");
  expect(await ts("kill", "twin")).toMatchObject({ code: 4, stderr: expect.stringContaining(`${newer}, ${live}`) });
  expect(await ts("find", "twi")).toMatchObject({ code: 2, stdout: "", stderr: "" });
});

test("gc counts from the end, and spares live sessions and those being made", async () => {
  const { box, ok, start, file, oldSession } = setUp();
  const age = (path, hours) => utimesSync(path, new Date(), new Date(Date.now() - hours * 3_600_000));
  const live = await start("cat");
  age(file(oldSession("0000000a", { exit_code: "0", name: "old" }), "exit_code"), 5.5);
  oldSession("0000000b", { exit_code: "0" });
  box.mkdir(file("0000000c"));
  age(box.mkdir(file("0000000d")), 1);
  expect(await ok("gc")).toBe(
    "gc: removed 0000000a (old), dead for 5h\ngc: removed 1 sessions, kept 1 alive + 1 recent dead",
  );
  expect(await box.json("nbs-ts", ["gc", "--hours=0", "--json"])).toEqual([
    { handle: "0000000b", name: null, dead_hours: 0 },
  ]);
  expect(box.list(file(""))).toEqual(["0000000c", live].sort());
});

test("a damaged record falls back on the plain files, and a newer one is refused and kept", async () => {
  const { box, ts, ok, start, file, oldSession } = setUp();
  const handle = await start(["cat"]);
  box.write(file(handle, "session.json"), "{");
  oldSession("0000000a", { "session.json": '{"schema_version": 2}' });
  expect(await ts("list")).toMatchObject({
    code: 0,
    stdout: `${handle}\talive\t-\tcat\n`,
    stderr: expect.stringContaining("schema_version 2"),
  });
  expect((await ts("kill", "0000000a")).code).toBe(1);
  await ok("kill", handle);
  await ts("gc", "--hours=0");
  expect([box.list(file("")), box.processes()]).toEqual([["0000000a"], []]);
});

test("bad arguments are named before any session is looked up", async () => {
  const { box, ts } = setUp();
  const cases = [
    [["status", "0000000a"], 2, "nbs-ts: session '0000000a' not found\n"],
    [["kill", "../x"], 4, "Error: invalid handle '../x': must be 8 hex characters"],
    [["create"], 4, "Error: create requires <command>\n"],
    [["create", " "], 4, "Error: create requires <command>"],
    [["send", "0000000a"], 4, "Error: send requires <handle> <text>\n"],
    [["create", "--name=a b", "true"], 4, "Error: invalid session name 'a b': must match [a-zA-Z0-9_.-] and be at"],
    [["read", "0000000a", "--lats=1"], 4, "Error: unrecognised option '--lats=1'\nDid you mean '--last'?"],
    [["wait-complete", "0000000a", "--timeout=0"], 4, "Error: invalid value in '--timeout=0': must be 1..100000\n"],
    [["gc", "--hours=8761"], 4, "Error: invalid value in '--hours=8761': must be 0..8760\n"],
    [["read", "0000000a", "--last=1", "--offset=0"], 4, "Error: --last and --offset are mutually exclusive\n"],
    [["\u00e9\x1bzzzz"], 4, "Unknown command: ??zzzz\nRun 'nbs-ts help' for usage\n"],
  ];
  for (const [args, code, start] of cases) {
    const result = await ts(...args);
    expect([result.code, result.stdout, result.stderr.slice(0, start.length)]).toEqual([code, "", start]);
  }
  expect(box.list(box.home)).toEqual([]);
  expect((await ts()).stdout).toMatch(
    /^Usage: nbs-ts <command> \[options\]\n.*\nExit codes: 0=success .* 4=bad-args\n$/s,
  );
});

test("sessionName is always a valid name, and tells long tags apart", () => {
  expect(sessionName("nbs-scribe", "live")).toBe("nbs-scribe-live");
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 100, size: "max" }), (tag) => {
      expect(sessionName("nbs-scribe", tag)).toMatch(/^nbs-scribe-[\w.-]{0,53}$/);
      expect(sessionName("nbs-scribe", `${tag}a`)).not.toBe(sessionName("nbs-scribe", `${tag}b`));
    }),
    SEEDED,
  );
});
