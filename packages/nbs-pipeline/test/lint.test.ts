import { cpSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { checkAgents, checkAll, checkCompletenessFile, checkWorkflows } from "../src/index.ts";

const TWELVE = Array.from({ length: 12 }, (_, at) => at + 1);
const rules = (numbers) => numbers.map((number) => `### ${number}. A rule\n`).join("");
const LINK = "[the rules](../templates/COMPLETENESS.md)";
const HEADING = "## Completeness Mandate\n";
const ROLE = `${HEADING}${LINK}\nRule 3\n`;
const brief = (problems) => problems.map(({ kind, line }) => `${kind}@${line}`);

function tree(files = {}) {
  const box = createSandbox();
  const all = {
    "templates/COMPLETENESS.md": rules(TWELVE),
    "agents/a.md": ROLE,
    "agents/README.md": "Not a role",
    "workflows/w.md": `## Definition of Done\nRules 1, 2 and 12 of ${LINK}\n`,
    ...files,
  };
  for (const [path, text] of Object.entries(all)) box.write(path, text);
  return box;
}

test("the shipped roles, workflows and rules pass, and a copy fails for each role that loses its block", async () => {
  const box = createSandbox();
  expect(await box.run("nbs-pipeline", ["lint", installRoot()])).toMatchObject({ code: 0, stdout: "", stderr: "" });
  for (const path of ["docs/COMPLETENESS.md", "packages/nbs-agent/roles", "packages/nbs-pipeline/workflows"]) {
    cpSync(join(installRoot(), path), join(box.dir, path), { recursive: true });
  }
  expect(checkAll(box.dir)).toEqual([]);
  const roles = readdirSync(join(box.dir, "packages/nbs-agent/roles")).map(
    (name) => `packages/nbs-agent/roles/${name}`,
  );
  for (const role of roles) box.write(role, box.read(role).replace(HEADING, ""));
  expect(checkAll(box.dir).map(({ file }) => file)).toEqual(roles.sort());
});

test.each([
  ["# A role\n", ["missing-block@1"]],
  [`\`\`\`\`md\n\`\`\`\n${ROLE}\`\`\`\`\n`, ["missing-block@1"]],
  [`<!--\n${ROLE}-->\n`, ["missing-block@1"]],
  [`---\nname: a\n${ROLE}---\n`, ["missing-block@1"]],
  [`#${ROLE}`, ["missing-block@1"]],
  [`${HEADING}Rule 3 of COMPLETENESS.md, \`${LINK}\`\n## Other\n${LINK}\n`, ["missing-link@1"]],
  [`${HEADING}Rule 3\n[rules](COMPLETENESS.md)\n`, ["broken-link@3"]],
  [`${HEADING}${LINK}\n`, ["no-rule-cited@1"]],
  [`${ROLE}- **Rule 13**\n- Rules 2, 0 and\n4\n- rules 9-14`, ["unknown-rule@4", "unknown-rule@5", "unknown-rule@7"]],
  [`${ROLE}Rule 3 - 100 tests. Rule 4, 20 pages\n## Other\nRule 99\n`, []],
  [`${HEADING}Rule 3 of [\`COMPLETENESS.md\`](<../templates/COMPLETENESS.md#3-a-rule> "Rules")\n`, []],
  [`${HEADING}Rule 3 of [the rules][r]\n## Links\n[R]: ../templates/COMPLETENESS.md\n`, []],
  [Buffer.from(`\uFEFF${ROLE.replace("Mandate", "mandate ").replaceAll("\n", "\r\n")}`, "utf16le"), []],
])("role %# gives what it should", (text, expected) => {
  expect(brief(checkAgents(tree({ "agents/a.md": text }).dir))).toEqual(expected);
});

test.each([
  [rules(TWELVE.slice(0, 11)), ["wrong-count@1"]],
  [rules([...TWELVE, 13]), ["wrong-count@13"]],
  [rules([1, 3, 2, ...TWELVE.slice(3)]), ["wrong-order@2"]],
  [rules([1, 1, ...TWELVE.slice(2)]), ["wrong-order@2"]],
  [`${rules(TWELVE)}~~~\n### 13. An example\n~~~\n### Notes\n`, []],
])("rules file %# gives what it should", (text, expected) => {
  expect(brief(checkCompletenessFile(tree({ "templates/COMPLETENESS.md": text }).dir))).toEqual(expected);
});

test("a workflow needs its own block", () => {
  expect(brief(checkWorkflows(tree({ "workflows/more/x.md": ROLE }).dir))).toEqual(["missing-block@1"]);
});

test("finding nothing to check is a failure", () => {
  expect(brief(checkAll(createSandbox().dir))).toEqual(Array(3).fill("nothing-found@1"));
  const box = tree();
  rmSync(join(box.dir, "templates"), { recursive: true });
  expect(brief(checkAll(box.dir))).toEqual(["nothing-found@1", "broken-link@2", "broken-link@2"]);
});

test("a link that loops or dangles hides no other problem", () => {
  const box = tree({ "agents/z.md": "" });
  symlinkSync(".", join(box.dir, "agents/loop"));
  symlinkSync("gone", join(box.dir, "agents/b.md"));
  symlinkSync("c.md", join(box.dir, "agents/c.md"));
  expect(brief(checkAgents(box.dir))).toEqual(["unreadable@1", "unreadable@1", "missing-block@1"]);
});

test("the command names each problem's file and line, and exits 1", async () => {
  const box = tree({ "roles/b.md": `${ROLE}Rule 13\n` });
  const text = "there is no rule 13. Cite one of 1 to 12.";
  expect(await box.run("nbs-pipeline", ["lint"])).toMatchObject({ code: 1, stdout: `roles/b.md:4: ${text}\n` });
  const { code, stdout } = await box.run("nbs-pipeline", ["lint", ".", "--json"]);
  expect([code, JSON.parse(stdout)]).toEqual([1, { file: "roles/b.md", line: 4, kind: "unknown-rule", text }]);
  expect(await box.run("nbs-pipeline", ["lint", "nowhere"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Folder not found: nowhere"),
  });
});
