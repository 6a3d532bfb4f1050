// Each of NBS's own files has a comment with the hash of all the rest. A manifest can claim any file, but only one
// that NBS wrote and nobody changed has a mark that fits.
import { sha256 } from "../engine/disk.ts";

const MARK = /^(?:#|<!--) Written by nbs-install \(([\da-f]{16})\)(?: -->)?\n/m;

const hashOfText = (text: string): string => sha256(text).slice(0, 16);

export function withMark(path: string, content: string): string {
  const mark = `Written by nbs-install (${hashOfText(content)})`;
  const put = (at: number, line: string): string => `${content.slice(0, at)}${line}\n${content.slice(at)}`;
  if (/\.(toml|rules)$/.test(path)) return put(0, `# ${mark}`);
  if (content.startsWith("---\n")) return put(content.indexOf("\n---\n") + 1, `# ${mark}`);
  // A host may show the first line as a title, and a command's last one leads into the user's words.
  return put(content.lastIndexOf("\n\n") + 1, `<!-- ${mark} -->`);
}

/** Git may have given the file CRLF. */
export function hasFittingMark(bytes: Buffer): boolean {
  const text = bytes.toString().replaceAll("\r\n", "\n");
  return MARK.exec(text)?.[1] === hashOfText(text.replace(MARK, ""));
}
