// Front matter as people write it. Much of it is not YAML: a description holds `: `, or runs on over
// unindented lines. What is YAML is read as YAML; the rest is cut into fields, which are read one by one.
import { isRecord } from "@nbs/core";
import { checkNesting } from "nbs-config";
import { parseDocument } from "yaml";

export interface MarkdownFile {
  /** By lower-case key. Every scalar is text. */
  fields: Map<string, unknown>;
  body: string;
}

const ROLE_KEYS = /^(name|description|model|tier|tools|runtime|listens)$/i;
const KEY_LINE = /^([A-Za-z][\w-]*)[ \t]*:(.*)$/;
/** These start the lines of a sample conversation. */
const PROSE_KEYS = /^(user|assistant|context|examples?|commentary|https?)$/;

function parseYaml(text: string): Record<string, unknown> | undefined {
  const document = parseDocument(text, { schema: "failsafe", logLevel: "silent" });
  try {
    const value: unknown = document.errors.length === 0 ? document.toJS() : undefined;
    return isRecord(value) ? value : undefined;
  } catch {
    // An alias without an anchor, as in `tools: *`, or one that expands without end.
    return undefined;
  }
}

/** The lines between `<example>` and `</example>`, where even `name:` is prose. */
function exampleLines(lines: readonly string[]): Set<number> {
  const inside = new Set<number>();
  let opened: number | undefined;
  for (const [index, line] of lines.entries()) {
    const [opens, closes] = [line.lastIndexOf("<example>"), line.lastIndexOf("</example>")];
    if (closes >= 0 && opened !== undefined) for (let at = opened + 1; at <= index; at++) inside.add(at);
    if (opens !== closes) opened = opens > closes ? index : undefined;
  }
  return inside;
}

function cutIntoFields(text: string): Map<string, string> {
  const lines = text.split("\n");
  const examples = exampleLines(lines);
  const fields = new Map<string, string>();
  let current: string | undefined;
  for (const [index, line] of lines.entries()) {
    const [, word, rest = ""] = KEY_LINE.exec(line) ?? [];
    const isProse = (key: string): boolean =>
      examples.has(index) ||
      fields.has(key.toLowerCase()) ||
      (!ROLE_KEYS.test(key) && (/^[A-Z]/.test(key) || PROSE_KEYS.test(key)));
    if (word !== undefined && !(current === "description" && isProse(word))) {
      current = word.toLowerCase();
      fields.set(current, rest);
    } else if (current !== undefined) {
      fields.set(current, `${fields.get(current)}\n${line}`);
    }
  }
  return fields;
}

function readValue(written: string): unknown {
  const parsed = parseYaml(`value: ${written.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length))}`);
  if (parsed && Object.keys(parsed).length === 1) return parsed.value;
  const text = written.trim().replace(/^[>|][+-]?\n/, "");
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : text;
}

/** Gives the reason, if the text has no front matter. It has LF line ends and no byte-order mark. */
export function splitFrontMatter(text: string): MarkdownFile | string {
  const opening = /^\s*---[ \t]*\n/.exec(text);
  if (!opening) return "no front matter";
  const rest = text.slice(opening[0].length);
  const closing = /^---[ \t]*$/m.exec(rest);
  if (!closing) return "its front matter has no closing --- line";
  const matter = rest.slice(0, closing.index);
  const body = rest.slice(closing.index + closing[0].length).trim();
  checkNesting(matter, "its front matter");

  const written = cutIntoFields(matter);
  const whole = parseYaml(matter);
  // A line of prose such as `Context: a build fails` is valid YAML, but no field.
  const isPlainYaml =
    whole &&
    (written.size === 0 ||
      Object.keys(whole).length === written.size ||
      /^\s*["'>|]/.test(written.get("description") ?? '"'));
  const entries = isPlainYaml
    ? Object.entries(whole)
    : [...written].map(([key, value]) => [key, readValue(value)] as const);
  return { fields: new Map(entries.map(([key, value]) => [key.toLowerCase(), value])), body };
}
