import { join } from "node:path";
import { headingOf, type Line } from "../rules/markdown.ts";
import { checkFile, type LintProblem, namesIn } from "./tree.ts";

export const RULE_COUNT: number = 12;
export const RULES_FILE: string = "COMPLETENESS.md";

export function findRulesFiles(root: string): string[] {
  const inFolder = (folder: string): string[] =>
    namesIn(join(root, folder))
      .filter((name) => name.toLowerCase() === RULES_FILE.toLowerCase())
      .map((name) => join(folder, name));
  return [".", "docs", "templates", ".nbs"].flatMap(inFolder);
}

function checkHeadings(file: string, lines: readonly Line[]): LintProblem[] {
  const rules = lines.flatMap((line): { rule: number; line: number }[] => {
    const heading = headingOf(line);
    const digits = heading?.level === 3 ? /^(\d+)\.(?!\d)/.exec(heading.title)?.[1] : undefined;
    return digits ? [{ rule: Number(digits), line: line.number }] : [];
  });
  const problems: LintProblem[] = [];
  if (rules.length !== RULE_COUNT) {
    const text = `the number of rules is ${rules.length}. There must be ${RULE_COUNT}, headed "### 1." to "### ${RULE_COUNT}.".`;
    problems.push({ file, line: rules[RULE_COUNT]?.line ?? 1, kind: "wrong-count", text });
  }
  const index = rules.findIndex(({ rule }, place) => rule !== place + 1);
  const stray = rules[index];
  if (stray) {
    const text = `rule ${stray.rule} stands where rule ${index + 1} belongs. Number the rules in order.`;
    problems.push({ file, line: stray.line, kind: "wrong-order", text });
  }
  return problems;
}

export function checkRulesFiles(root: string): LintProblem[] {
  const files = findRulesFiles(root);
  if (files.length > 0) return files.flatMap((file) => checkFile(root, file, (lines) => checkHeadings(file, lines)));
  const text = `not found in ${root}, nor in its docs/, templates/ or .nbs/. Name the folder that holds the rules.`;
  return [{ file: RULES_FILE, line: 1, kind: "nothing-found", text }];
}
