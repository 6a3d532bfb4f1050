import { chmodSync } from "node:fs";
import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { shellCommand } from "../src/index.ts";

const word = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."ab '\"\\$`*?~#!&;|<>(){}[],=%\n\t-") }),
  fc.string({ unit: "grapheme" }).filter((text) => !text.includes("\0")),
);

test.each(["sh", "bash"])("every word reaches the program unchanged through %s", async (shell) => {
  const box = createSandbox();
  box.write("a", "so that a bare * would match");
  const commands = fc.sample(fc.array(word, { minLength: 1 }), SEEDED);
  const input = commands.map((words) => `${shellCommand(["printf", "%s\\0", ...words])}\n`).join("");
  const { stdout, stderr } = await box.run(shell, [box.write("commands", input)]);
  expect([stdout.split("\0").slice(0, -1), stderr]).toEqual([commands.flat(), ""]);
});

test.each(["if", "done", "time", "a=b", "my tool", "!", "{"])("a program named %j is run as one", async (name) => {
  const box = createSandbox();
  chmodSync(box.write(`bin/${name}`, '#!/bin/sh\necho "ran $1"\n'), 0o755);
  const env = { PATH: `${box.path("bin")}:${box.env.PATH}` };
  for (const shell of ["sh", "bash"])
    expect(await box.ok(shell, ["-c", shellCommand([name, "it"])], { env })).toBe("ran it");
});

test("plain words stay readable", () => {
  expect(shellCommand(["/bin/tool", "--name=a.b", "=ls", ""])).toBe("/bin/tool --name=a.b '=ls' ''");
});
