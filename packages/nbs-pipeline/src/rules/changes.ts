import { holdsTests, isProse, isSource } from "./file-kinds.ts";
import { type Finding, quote } from "./finding.ts";
import { type Line, TICKED_TASK } from "./markdown.ts";
import { markerIn } from "./markers.ts";
import { type FileChange, parsePatch } from "./patch.ts";

const NOT_CODE = /^\s*(?:$|\/\/|#(?:\s|$)|\/\*(?!.*\*\/\s*\S)|\*\/\s*$|\*(?:\s[^=;]*)?$|--\s)/;

type Picker = (path: string, line: string) => string | undefined;

/** The added lines in which `pick` finds something, less one for each removed line that held the same. */
function newLines(files: readonly FileChange[], pick: Picker): (Line & { path: string })[] {
  const keyOf = (path: string, { text }: Line): string | undefined => pick(path, text)?.replace(/\s+/g, " ").trim();
  const gone = new Map<string, number>();
  for (const key of files.flatMap(({ path, removed }) => removed.flatMap((line) => keyOf(path, line) ?? []))) {
    gone.set(key, (gone.get(key) ?? 0) + 1);
  }
  const isNew = (key: string | undefined): boolean => {
    if (key === undefined) return false;
    const left = gone.get(key) ?? 0;
    gone.set(key, left - 1);
    return left <= 0;
  };
  return files.flatMap(({ path, added }) =>
    added.filter((line) => isNew(keyOf(path, line))).map((line) => ({ ...line, path })),
  );
}

function untested(files: readonly FileChange[]): Finding[] {
  const tests = files.filter(holdsTests);
  if (tests.some(({ added }) => added.length > 0)) return [];
  // Taking tests away goes only with taking code away.
  const hasLostTests = tests.some(({ removed }) => removed.length > 0);
  return files
    .filter((file) => isSource(file) && !file.isDeleted)
    .flatMap(({ path, added, removed }): Finding[] => {
      const first = [...added, ...(hasLostTests ? [] : removed)].find(({ text }) => !NOT_CODE.test(text));
      const text = "source changed, and no test did. Add or change a test that fails without this change.";
      return first ? [{ rule: 3, file: path, line: Math.max(first.number, 1), text }] : [];
    });
}

/** Rules 1, 2 and 3. */
export function checkChanges(patch: string): Finding[] {
  const files = parsePatch(patch);
  if (files.length === 0)
    return [{ rule: 1, file: ".", line: 0, text: "no file changed. Make the change that was asked for." }];
  const markers = newLines(files, markerIn).map(({ path, number, text }) => ({
    rule: 2,
    file: path,
    line: number,
    text: `a new note for later: ${quote(text)}. Do what it says, and remove it.`,
  }));
  return [...markers, ...untested(files)];
}

/** Rule 11, for the changes of a stage that does not build. */
export function checkClosedTasks(patch: string): Finding[] {
  const ticked: Picker = (path, line) =>
    isProse(path) && TICKED_TASK.test(line) ? line.replace(TICKED_TASK, "") : undefined;
  return newLines(parsePatch(patch), ticked).map(({ path, number, text }) => ({
    rule: 11,
    file: path,
    line: number,
    text: `a task was ticked: ${quote(text)}. Leave it open: only the stage that builds closes tasks.`,
  }));
}
