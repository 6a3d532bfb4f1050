import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { planWrite } from "../src/file/write.ts";
import { findKey } from "../src/keys.ts";
import { setUp } from "./support.ts";

const ARGS = "runtimes.claude.args";

test.each([
  ["# top\n\nmode:   yolo   # why\nx:  [ 1 ]\n", "mode", "ask", "# top\n\nmode:   ask   # why\nx:  [ 1 ]\n"],
  ["Mode: # later\nx: 1\n", "mode", "ask", "Mode: ask # later\nx: 1\n"],
  ["# only this", "mode", "ask", "# only this\nmode: ask"],
  ["---\nx: 1\n...\n", "mode", "ask", "---\nx: 1\nmode: ask\n...\n"],
  ["x: 1\r\n", ARGS, ["-v"], "x: 1\r\nruntimes:\r\n  claude:\r\n    args: [-v]\r\n"],
  ["x: 1\r", "language", "no", 'x: 1\rlanguage: "no"\r'],
  ['{"x": 1}\n', ARGS, ["-v"], '{"x": 1, "runtimes": {"claude": {"args": ["-v"]}}}\n'],
  ["runtimes: # none\nx: 1\n", ARGS, ["a"], "runtimes: # none\n  claude:\n    args: [a]\nx: 1\n"],
  ["verify: | # why\n  a\n  b\n\nx: 1\n", "verify", "c", "# why\nverify: c\n\nx: 1\n"],
  [`${ARGS}:\n- a # A\n- b # B\nx: 1\n`, ARGS, ["z", "b", "c"], `${ARGS}:\n# A\n- z\n- b # B\n- c\nx: 1\n`],
  ["# top\nmode: ask # why\r\nx: 1\n", "mode", undefined, "# top\n# why\nx: 1\n"],
  ["runtimes:\n  # mine\n  claude:\n    args: [a]\nx: 1\n", ARGS, undefined, "# mine\nx: 1\n"],
  ['{"x": 1, "mode": "ask"}', "mode", undefined, '{"x": 1}'],
])("%j with %s as %j", (before, key, value, after) => {
  const box = createSandbox();
  planWrite(box.write("config.yaml", before), findKey(key), value)();
  expect(box.read("config.yaml")).toBe(after);
});

test("any run of edits keeps every comment and unknown key, and stores each value exactly", () => {
  const box = createSandbox();
  const starts = [
    "# c1\nx: {y: 1} # c2\nruntimes:\n    claude:\n        args: # c3\n          - a # c4\n          # c5\n          - b\n# c6\n",
    "x:\r\n  y: 1 # c1\r\nverify: >- # c2\r\n  a\r\n  b\r\n# c3\r\nruntimes: {claude: {args: [a, # c4\r\n    b], y: 2}}",
    "{ # c1\n  verify: a, # c2\n  x: {y: 1} # c3\n}\n",
  ];
  const text = fc.string({ unit: fc.constantFrom(..."ab:#-,[{'\"\\*&!|%~ \n\té0\u0085\u2028") });
  const edit = fc.oneof(
    fc.tuple(
      fc.constant("verify"),
      fc.option(
        text.map((value) => value.trim() || "null"),
        { nil: undefined },
      ),
    ),
    fc.tuple(fc.constantFrom(ARGS, "runtimes.shell.args"), fc.option(fc.array(text), { nil: undefined, freq: 3 })),
  );
  const holds = (start, edits) => {
    const path = box.write("config.yaml", start);
    for (const [key, value] of edits) {
      planWrite(path, findKey(key), value)();
      const now = parse(box.read(path));
      expect([key.split(".").reduce((tree, part) => tree?.[part], now), now.x]).toEqual([value, { y: 1 }]);
      expect(box.read(path).match(/# c\d/g).sort()).toEqual(start.match(/# c\d/g));
    }
  };
  fc.assert(fc.property(fc.constantFrom(...starts), fc.array(edit, { maxLength: 4 }), holds), SEEDED);
});

test("a write keeps the encoding, the mode and the link, and leaves nothing behind", async () => {
  const { box, files, config } = setUp();
  const real = box.write("../dotfiles/nbs.yaml", Buffer.from("\ufeff# é\r\n", "utf16le"));
  chmodSync(real, 0o640);
  box.mkdir(`${box.home}/.nbs`);
  symlinkSync(real, files.user);
  const stdout = `Set mode to ask in user (${files.user})\n`;
  expect(await config("set Mode ASK --scope user")).toMatchObject({ code: 0, stdout, stderr: "" });
  expect(readFileSync(real, "utf16le")).toBe("\ufeff# é\r\nmode: ask\r\n");
  expect([statSync(real).mode & 0o777, lstatSync(files.user).isSymbolicLink()]).toEqual([0o640, true]);
  expect(box.list("../dotfiles")).toEqual(["nbs.yaml"]);
});

test("without --scope, set writes the local file in a project and the user's elsewhere", async () => {
  const { box, files, config } = setUp();
  await config(["set", ARGS, "--", "--add-dir", "a b"]);
  await config("set verify -", { input: "make check\n" });
  await config("set theme light", { cwd: box.mkdir("../elsewhere") });
  expect(box.read(files.local)).toBe("runtimes:\n  claude:\n    args: [--add-dir, a b]\nverify: make check\n");
  expect(box.read(files.user)).toBe("theme: light\n");
  expect(await config("unset theme")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("still set by the user"),
  });
});

test("set says when a later scope overrides it, and can replace a bad value", async () => {
  const { config } = setUp({ user: "model: [a]\n", project: "model: haiku\n" });
  const stderr = expect.stringMatching(/^Warning: model is still "haiku" here: the project scope .*\n$/);
  expect(await config("set model opus --scope=user")).toMatchObject({ code: 0, stderr });
});

test("a refused write changes nothing", async () => {
  const local = "model: &m opus\nmine: *m\nruntimes: {claude: &c {args: [a]}, shell: *c}\n";
  const { box, files, config } = setUp({ local, user: "" });
  chmodSync(files.user, 0o444);
  const refusals = {
    "set mode maybe": 4,
    "set verify npm test": 4,
    "set mode ask --scope=team": 4,
    "set model haiku": 1,
    "set runtimes.shell.args b": 1,
    "move model --from=local --to=project": 1,
    "move mode --from=local --to=user": 2,
    "move model --from=local --to=local": 4,
    "set mode ask --scope=user": 1,
  };
  for (const [line, code] of Object.entries(refusals)) {
    expect((await config(line, { unprivileged: true })).code, line).toBe(code);
  }
  expect([box.read(files.local), box.read(files.user), box.exists(files.project)]).toEqual([local, "", false]);
});

test("writers at once lose nothing", async () => {
  const { config, values } = setUp();
  const keys = Array.from({ length: 12 }, (_, index) => `runtimes.cli${index}.args`);
  await Promise.all(keys.map((key) => config(["set", key, key])));
  expect(await values()).toMatchObject(Object.fromEntries(keys.map((key) => [key, [key]])));
});
