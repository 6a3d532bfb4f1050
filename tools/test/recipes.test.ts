// Runs docs/recipes.md. Each section must be one script and its output, so no recipe can go untested.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

const [opening, ...recipes] = readFileSync(join(installRoot(), "docs/recipes.md"), "utf8")
  .split(/^## /m)
  .map((section) => {
    const blocks = Array.from(section.matchAll(/^ *```(.*)\n([\s\S]*?)^ *```$/gm));
    return {
      title: section.split("\n")[0],
      kinds: blocks.map((block) => block[1]),
      code: blocks.map((block) => block[2]),
    };
  });

const SPAWN_NOTE = /^ {2}project: .*\n( {2}.*\n)+/gm;

const steady = (output) =>
  output.replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ/g, "TIME").replace(/^([a-z]+)-[0-9a-f]{4} /gm, "$1-NAME ");

test("the page opens with its set-up, and has recipes", () => {
  expect(opening.kinds).toEqual(["sh"]);
  expect(recipes).not.toEqual([]);
});

test.each(recipes)("$title", async ({ kinds, code: [script, shown] }) => {
  expect(kinds).toEqual(["sh", "text"]);
  const box = createSandbox();
  for (const folder of ["bin", "commands", "docs"]) box.mkdir(join(box.home, ".nbs", folder));
  const file = box.write("../recipe.sh", opening.code[0] + script);
  const { code, stdout, stderr } = await box.run("bash", ["-euo", "pipefail", file]);
  expect({ code, stdout: steady(stdout), stderr: stderr.replace(SPAWN_NOTE, "") }).toEqual({
    code: 0,
    stdout: steady(shown),
    stderr: "",
  });
});
