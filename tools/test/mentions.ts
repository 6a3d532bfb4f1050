// Finds the command lines and links in a Markdown page.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";

const FENCE = /^ *```.*\n([\s\S]*?)^ *```$/gm;
const INDENTED = /^ {4}(.*)$/gm;
const SPAN = /`([^`]+)`/g;

const captures = (text, pattern) => Array.from(text.matchAll(pattern), ([, inner]) => inner);

export function codeSpans(page) {
  return captures(page.replace(FENCE, ""), SPAN).map((span) => span.replace(/\s+/g, " "));
}

/** The words of a command, up to where another command, a comment or another program's arguments start. */
export function commandWords(line) {
  const bare = line
    .replace(/"[^"]*"|'[^']*'|\$\([^)]*\)/g, "TEXT")
    .replace(/\[[^\]]*\]/g, (part) => part.replace(/ *\\?\| */g, " "));
  return bare
    .split(/[|;&)"'`]| #| -- | {2}/)[0]
    .split(" ")
    .map((word) => word.replace(/^\[|\]$/g, ""))
    .filter(Boolean);
}

/** A block that is not marked as shell may be a diagram or a file, so only its lines with a flag count. */
function blockLines(page) {
  return Array.from(page.matchAll(FENCE)).flatMap(([whole, block]) => {
    const lines = block.replace(/ *\\\n */g, " ").split("\n");
    return /^ *```(ba)?sh\n/.test(whole) ? lines : lines.filter((line) => / --\w/.test(line));
  });
}

/** Each `nbs-tool word...` in the page's code, as words. */
export function commandLines(page) {
  const lines = [...blockLines(page), ...captures(page.replace(FENCE, ""), INDENTED), ...codeSpans(page)];
  return lines
    .flatMap((line) => captures(line, /(?<![\w/.@=-])(?=(nbs-[a-z-]+ .*))/g))
    .map(commandWords)
    .filter((words) => words.length > 1);
}

function anchors(file) {
  const headings = captures(readFileSync(file, "utf8").replace(FENCE, ""), /^#+ (.*)$/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

export function brokenLinks(file) {
  const prose = readFileSync(file, "utf8").replace(FENCE, "").replace(SPAN, "code");
  const links = [...captures(prose, /\]\(([^)\s]+)/g), ...captures(prose, /^\[[^\]]+\]: +(\S+)/gm)];
  return links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [path, anchor] = link.split("#");
    const target = path ? resolve(dirname(file), decodeURI(path)) : file;
    return !existsSync(target) || (anchor && !(statSync(target).isFile() && anchors(target).includes(anchor)));
  });
}
