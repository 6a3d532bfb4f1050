// Runs each vitest project of the current folder in the namespaces that suit it, and counts the results.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { note, print } from "@nbs/core";
import { type CommandLine, isolated, isolationProblem, type Network, runInForeground } from "../isolation.ts";
import { formatTally, tally, type VitestRun } from "../tally.ts";

const PROJECTS: Readonly<Record<string, Network>> = { offline: "loopback", online: "shared" };

const given = process.argv.slice(2);
const { values, tokens } = parseArgs({
  args: given,
  options: { project: { type: "string", multiple: true }, reporter: { type: "string" } },
  strict: false,
  tokens: true,
});
// Passed on, `--project` would add a project to a run in the other one's namespaces.
const projectWords = tokens.flatMap((token) =>
  token.kind === "option" && token.name === "project" ? [token.index, token.index + Number(!token.inlineValue)] : [],
);
const passedOn = given.filter((_, index) => !projectWords.includes(index));

const problem = isolationProblem();
if (problem !== undefined) note(`Warning: the tests run without network and pid namespaces of their own (${problem}).`);

async function runProject(project: string, network: Network): Promise<VitestRun> {
  const folder = mkdtempSync(join(tmpdir(), "nbs-results-"));
  const file = join(folder, "report.json");
  const vitest: CommandLine = [
    "node_modules/.bin/vitest",
    ...["run", `--project=${project}`, "--passWithNoTests", "--reporter=json", `--outputFile.json=${file}`],
    ...(values.reporter ? [] : ["--reporter=default"]),
    ...passedOn,
  ];
  try {
    print(`Tests: ${project}`);
    const exitCode = await runInForeground(problem === undefined ? isolated(vitest, network) : vitest);
    return { exitCode, report: existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const runs: VitestRun[] = [];
for (const [project, network] of Object.entries(PROJECTS)) {
  if (!values.project || values.project.includes(project)) runs.push(await runProject(project, network));
}
const total = tally(runs);
if (total.passed + total.failed === 0) note("Error: no test ran. Check the arguments.");
print(formatTally(total));
process.exitCode = total.passed > 0 && total.failed === 0 ? 0 : 1;
