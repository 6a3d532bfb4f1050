import { realpathSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { headingOf, type Line, sectionUnder, withoutCode } from "../rules/markdown.ts";
import { findRulesFiles, RULE_COUNT, RULES_FILE } from "./rules-file.ts";
import { checkFile, type LintProblem, markdownFiles } from "./tree.ts";

/** The section that each file of a kind must have. */
export interface Block {
  title: string;
  owner: string;
  folders: readonly string[];
}

type Problem = Omit<LintProblem, "file">;

// "Rule 3", "Rules 1, 2 and 9", "rules 2-4". After the singular, a comma or a dash starts the sentence's next part.
const CITATION =
  /\brules[\s*_]+#?\d+(?:(?:\s*[,&/–-]\s*|,?\s+(?:and|or|to)\s+)\d+)*|\brule[\s*_]+#?\d+(?:\s+(?:and|or)\s+\d+)*/gi;
const LINK = /\[([^[\]]*)\](?:\(\s*(?:<([^>]*)>|([^\s)]*))[^)]*\)|\[([^[\]]*)\])?/g;
const LINK_DEFINITION = /^\s*\[([^\]]+)\]:\s*<?([^\s>]+)/;

/** Matches may run over a line's end. */
function findAll(section: readonly Line[], pattern: RegExp): { match: RegExpExecArray; line: number }[] {
  const text = section.map((line) => (LINK_DEFINITION.test(line.text) ? "" : withoutCode(line.text))).join("\n");
  const lineAt = (index: number): number => section[text.slice(0, index).split("\n").length - 1]?.number ?? 1;
  return [...text.matchAll(pattern)].map((match) => ({ match, line: lineAt(match.index) }));
}

function checkCitations(heading: Line, section: readonly Line[]): Problem[] {
  const cited = findAll(section, CITATION).flatMap(({ match, line }) =>
    (match[0].match(/\d+/g) ?? []).map((digits) => ({ rule: Number(digits), line })),
  );
  if (cited.length === 0) {
    return [
      { line: heading.number, kind: "no-rule-cited", text: 'the block cites no rule. Name each, like "Rule 3".' },
    ];
  }
  return cited
    .filter(({ rule }) => rule < 1 || rule > RULE_COUNT)
    .map(({ rule, line }) => ({
      line,
      kind: "unknown-rule",
      text: `there is no rule ${rule}. Cite one of 1 to ${RULE_COUNT}.`,
    }));
}

function linksToRules(lines: readonly Line[], section: readonly Line[]): { target: string; line: number }[] {
  const definitions = lines.map(({ text }) => LINK_DEFINITION.exec(text));
  const defined = (label: string): string | undefined =>
    definitions.find((definition) => definition?.[1]?.toLowerCase() === label.toLowerCase())?.[2];
  return findAll(section, LINK)
    .map(({ match: [, text = "", bracketed, plain, label], line }) => ({
      target: (bracketed ?? plain ?? defined(label || text) ?? "").replace(/#.*/, ""),
      line,
    }))
    .filter(({ target }) => basename(target).toLowerCase() === RULES_FILE.toLowerCase());
}

function realPath(folder: string, target: string): string | undefined {
  try {
    return realpathSync(join(folder, decodeURIComponent(target)));
  } catch {
    return undefined;
  }
}

function checkBlock(root: string, file: string, lines: readonly Line[], { title }: Block): Problem[] {
  const heading = lines.find((line): boolean => {
    const found = headingOf(line);
    return found?.level === 2 && found.title.toLowerCase() === title.toLowerCase();
  });
  const rulesFiles = findRulesFiles(root);
  const wanted = relative(join(root, dirname(file)), join(root, rulesFiles[0] ?? RULES_FILE));
  if (!heading) {
    const text = `there is no "## ${title}". Add one that cites its rules and links to ${wanted}.`;
    return [{ line: 1, kind: "missing-block", text }];
  }
  const section = sectionUnder(lines, heading, 2);
  const links = linksToRules(lines, section);
  const known = rulesFiles.map((path) => realPath(root, path));
  const problems = links
    .filter(({ target }) => !known.includes(realPath(join(root, dirname(file)), target) ?? ""))
    .map(({ target, line }): Problem => {
      return {
        line,
        kind: "broken-link",
        text: `the link to ${target} does not lead to the rules. Link to ${wanted}.`,
      };
    });
  if (links.length === 0) {
    const text = `"## ${title}" has no link to the rules. Add [${RULES_FILE}](${wanted}).`;
    problems.push({ line: heading.number, kind: "missing-link", text });
  }
  return [...problems, ...checkCitations(heading, section)];
}

export function checkBlocks(root: string, block: Block): LintProblem[] {
  const files = markdownFiles(root, block.folders);
  if (files.length === 0) {
    const places = block.folders.map((name) => `${name}/`).join(" or ");
    const text = `no ${block.owner} found in ${places} of ${root}, nor of its .nbs/ or packages/*/. Name the folder that holds them.`;
    return [{ file: `${block.folders[0]}/`, line: 1, kind: "nothing-found", text }];
  }
  return files.flatMap((file) =>
    checkFile(root, file, (lines) => checkBlock(root, file, lines, block).map((problem) => ({ file, ...problem }))),
  );
}
