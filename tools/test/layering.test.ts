import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import ts from "typescript";
import { expect, test } from "vitest";

const read = (...parts) => readFileSync(join(...parts), "utf8");

// The table in the docs is the one list of rows.
const ROWS = new Map(
  Array.from(read(installRoot(), "docs/contributing.md").matchAll(/^\| (\d+) +\| `([^`]+)` +\|/gm), ([, row, name]) => [
    name,
    Number(row),
  ]),
);

function fault(importer, specifier) {
  const target = /^(@nbs\/[^/]+|nbs-[^/]+)/.exec(specifier)?.[0];
  if (!target) return undefined;
  if (target !== specifier) return "is not a package root";
  return ROWS.get(target) < ROWS.get(importer) ? undefined : "is not in a row above";
}

function violations(root) {
  return readdirSync(join(root, "packages")).flatMap((folderName) => {
    const folder = join(root, "packages", folderName);
    const { name, dependencies, devDependencies } = JSON.parse(read(folder, "package.json"));
    if (!ROWS.has(name)) return [`${name} has no row in docs/contributing.md`];
    const found = Object.keys({ ...dependencies, ...devDependencies })
      .filter((dependency) => dependency !== "@nbs/testkit")
      .map((dependency) => ["package.json", dependency, fault(name, dependency)]);
    const sources = readdirSync(join(folder, "src"), { recursive: true }).filter((file) => /\.[cm]?tsx?$/.test(file));
    for (const file of sources) {
      for (const { fileName } of ts.preProcessFile(read(folder, "src", file), true, true).importedFiles) {
        const leaves =
          /^[./]/.test(fileName) && !resolve(folder, "src", dirname(file), fileName).startsWith(`${folder}/`);
        found.push([file, fileName, leaves ? "is outside the package" : fault(name, fileName)]);
      }
    }
    return found.filter(([, , why]) => why).map(([file, what, why]) => `${name} ${file}: ${what} ${why}`);
  });
}

test("each package imports only from rows above its own, through package roots", () => {
  expect(violations(installRoot())).toEqual([]);
});

test("every way round the rule is found", () => {
  const box = createSandbox();
  box.write("packages/nbs-bus/package.json", '{"name": "nbs-bus", "devDependencies": {"nbs-chat": "*"}}');
  box.write(
    "packages/nbs-bus/src/a.ts",
    `import { fine } from "@nbs/core";
     import type { Peer } from "nbs-ts";
     import "@nbs/testkit";
     export * from "@nbs/core/src/files.ts";
     const lazy = await import("../../core/src/index.ts");`,
  );
  box.write("packages/nbs-new/package.json", '{"name": "nbs-new"}');
  expect(violations(box.dir)).toEqual([
    "nbs-bus package.json: nbs-chat is not in a row above",
    "nbs-bus a.ts: nbs-ts is not in a row above",
    "nbs-bus a.ts: @nbs/testkit is not in a row above",
    "nbs-bus a.ts: @nbs/core/src/files.ts is not a package root",
    "nbs-bus a.ts: ../../core/src/index.ts is outside the package",
    "nbs-new has no row in docs/contributing.md",
  ]);
});
