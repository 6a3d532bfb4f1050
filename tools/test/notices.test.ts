import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { NOTICES_FILE, renderNotices } from "../build/notices.ts";

test("the third-party notices are those of the build", () => {
  const notices = renderNotices(installRoot());
  expect(notices).toContain("- `cac` ");
  expect(notices).toContain("- `fs-native-extensions` ");
  expect(readFileSync(join(installRoot(), NOTICES_FILE), "utf8"), "Out of date. Run: pnpm notices").toBe(notices);
});

test("a bundled package with no licence text is refused until one is supplied", () => {
  const box = createSandbox();
  box.write("packages/tool/dist/programs.inputs.json", '["src/bin.ts", "../../node_modules/@some/lib/lib/index.js"]');
  box.write("node_modules/@some/lib/package.json", '{"name": "@some/lib", "version": "1.2.3", "license": "ISC"}');
  expect(() => renderNotices(box.dir)).toThrow("@some/lib ships no licence text");
  box.write("tools/build/licences/some-lib.txt", "The terms\r\n");
  expect(renderNotices(box.dir)).toContain("## @some/lib 1.2.3\n\n```text\nThe terms\n```");
});
