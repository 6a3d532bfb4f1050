// Reads `git diff` with the prefixes a/ and b/. Inside a hunk every line starts with a sign, so a file's own text can
// never be taken for a header.
import type { Line } from "./markdown.ts";

export interface FileChange {
  /** The new name; for a deleted file, the old one. */
  path: string;
  isDeleted: boolean;
  isExecutable: boolean;
  added: Line[];
  /** Numbered by the place in the new file where they were. */
  removed: Line[];
}

const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

function unquote(name: string): string {
  if (!name.startsWith('"')) return name;
  return name
    .slice(1, -1)
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
}

function readHeader(file: FileChange, text: string): void {
  const renamed = /^(?:rename|copy) to (.*)$/s.exec(text)?.[1];
  if (renamed) file.path = unquote(renamed);
  if (text.startsWith("deleted file mode ")) file.isDeleted = true;
  if (/^(?:new (?:file )?mode|index \S+) 100755$/.test(text)) file.isExecutable = true;
}

export function parsePatch(patch: string): FileChange[] {
  const files: FileChange[] = [];
  let number: number | undefined;
  for (const text of patch.split("\n")) {
    const file = files.at(-1);
    if (text.startsWith("diff --git ")) {
      // The two names are the same, unless a later header gives the new one.
      const names = text.slice("diff --git ".length);
      const path = unquote(names.slice((names.length + 1) / 2)).slice("b/".length);
      files.push({ path, isDeleted: false, isExecutable: false, added: [], removed: [] });
      number = undefined;
    } else if (text.startsWith("@@ ")) number = Number(/ \+(\d+)/.exec(text)?.[1]);
    else if (file && number === undefined) readHeader(file, text);
    else if (file && number !== undefined) {
      const line = { number, text: text.slice(1).replace(/^\uFEFF|\r$/g, "") };
      if (text.startsWith("+")) file.added.push(line);
      if (text.startsWith("-")) file.removed.push(line);
      if (/^[+ ]/.test(text)) number++;
    }
  }
  return files;
}
