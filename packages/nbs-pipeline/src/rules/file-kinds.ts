import type { FileChange } from "./patch.ts";

const SOURCE =
  /\.(?:[cm]?[jt]sx?|vue|svelte|astro|py|pyx|rb|go|rs|java|kts?|scala|groovy|clj[sc]?|cs|fs|vb|swift|mm?|c|h|cc|hh|[ch]pp|[ch]xx|cu|php|p[lm]|lua|r|jl|dart|exs?|erl|hs|ml|elm|zig|nim|cr|sol|sh|bash|zsh|ps1)$/i;
const PROSE = /\.(?:md|mdx|markdown|txt|rst|adoc|org)$|(?:^|\/)(?:README|TODO|CHANGELOG|NOTES)$/i;
const GENERATED =
  /(?:^|\/)(?:node_modules|vendor|third_party|dist|__pycache__)\/|\.(?:lock|sum|map|snap|svg|min\.\w+|pb\.go)$|[-.]lock\.(?:json|yaml)$|_pb2\.py$|\.generated\./;
const NEEDS_NO_TEST =
  /^(?:docs?|examples?)\/|(?:^|\/)(?:\.[^/]+|(?:setup|noxfile)\.py$|(?:gulpfile|Gruntfile)\.\w+$|mix\.exs$|Package\.swift$|gradlew$|mvnw$)|\.(?:config|conf)\.[cm]?[jt]s$|\.d\.[cm]?ts$|\.gradle\.kts$/;
const TEST_FOLDER = /(?:^|\/)(?:(?:[^/]*[._-])?tests?|specs?|__tests__|__snapshots__|testdata|e2e|cypress|t)\//i;
const TEST_NAME =
  /(?:^|[/._-])(?:tests?|spec|cy|unittest)\.[^/]+$|(?:^|\/)(?:test[_-][^/]+|conftest\.py)$|\.(?:bats|feature|t)$/i;
const TEST_CLASS = /[a-z0-9](?:Tests?|Spec|IT)(?:\.\w+$|\/)|(?:^|\/)Test[A-Z]\w*\.\w+$/;

/** Languages whose tests live in the file that they test. */
const INLINE_TESTS: readonly (readonly [path: RegExp, line: RegExp])[] = [
  [/\.rs$/, /#\[(?:\w+::)*(?:test|rstest)\b|\bassert_(?:eq|ne)!/],
  [/\.zig$/, /^\s*test\b|\btesting\.expect/],
  [/\.py$/, /^\s*>>> /],
  [/\.[cm]?[jt]sx?$/, /\bimport\.meta\.vitest\b/],
];

export const isProse = (path: string): boolean => PROSE.test(path);
export const isGenerated = (path: string): boolean => GENERATED.test(path);

function isTestFile(path: string): boolean {
  // A story's spec.md, or a README among the tests, tests nothing.
  if (/(?:^|\/)specs?[/.].*md$|README[^/]*$|__pycache__\/|node_modules\//i.test(path)) return false;
  const isNamed = TEST_NAME.test(path) || TEST_CLASS.test(path);
  return TEST_FOLDER.test(path) || (isNamed && !isProse(path) && !/\.(?:ya?ml|json|toml|log)$/.test(path));
}

export function holdsTests({ path, added }: FileChange): boolean {
  const marks = INLINE_TESTS.find(([name]) => name.test(path))?.[1];
  return isTestFile(path) || (marks !== undefined && added.some(({ text }) => marks.test(text)));
}

export function isSource({ path, isExecutable }: FileChange): boolean {
  const isProgram = SOURCE.test(path) || (isExecutable && !/\.[^/]*$/.test(path));
  return isProgram && !isTestFile(path) && !isGenerated(path) && !NEEDS_NO_TEST.test(path);
}
