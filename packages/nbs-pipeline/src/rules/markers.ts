// The three words are a marker only where they are a note to a programmer. As a name, a value, a mask or the subject
// of a sentence they are not.
import { isGenerated, isProse } from "./file-kinds.ts";
import { withoutCode } from "./markdown.ts";

const WORD = /(?<![\w.$=-])(?<!\w\/)(?:TODO|FIXME|XXX)(?!\w|[-./]\w)/g;
const COMMENT = /(?<!:)\/\/|\/\*|<!--|\(\*|\{-|"""|'''|(?:^|\s)(?:#|--\s)|^\s*(?:\*|;|%|REM\b)/;
const AS_NOUN =
  /^\s+(?:apps?|application|lists?(?! (?:the|all|each|every)\b)|items?|entry|entries|markers?|comments?|column|status|state)\b/i;
const OTHER_SPELLINGS = /(?<=(?:\/\/|\/\*|#)\s*)(?:todo[:(]|fixme\b)|\btodo!\(/i;

function isNote(before: string, after: string, isInProse: boolean): boolean {
  if (AS_NOUN.test(after) || /\b(?:an?|the|each|no|new)\s+$/i.test(before)) return false;
  const hasLabel = /^(?:\([^)]*\))?\**:/.test(after);
  if (isInProse) return hasLabel || before.includes("<!--") || /^[\s>*+-]*$/.test(before);
  if (/["']$/.test(before) && /^["']/.test(after)) return /\b(?:throw|raise|panic)\b/.test(before);
  if (COMMENT.test(before.replace(/"[^"]+"|'[^']+'/g, ""))) return true;
  // A label opens a message or a line of a long comment, unless it is a key with its value.
  return hasLabel && (/["']$/.test(before) || (before.trim() === "" && /^\S*:\s+[a-z]+ [a-z]/i.test(after)));
}

/** The note, from its marker to the end of the line. */
export function markerIn(path: string, line: string): string | undefined {
  if (isGenerated(path)) return undefined;
  const isInProse = isProse(path);
  const text = withoutCode(line);
  const found = [...text.matchAll(WORD)].find(({ 0: word, index }) =>
    isNote(text.slice(0, index), text.slice(index + word.length), isInProse),
  );
  const index = found?.index ?? (isInProse ? undefined : OTHER_SPELLINGS.exec(text)?.index);
  return index === undefined ? undefined : line.slice(index);
}
