// Where the parts of a YAML file lie in its text, and how a new value is written.
import { Document, isCollection, isNode, isPair, type Pair, visit } from "yaml";
import type { Value } from "../kinds.ts";

export function startOf(node: unknown): number {
  return (isNode(node) && node.range?.[0]) || 0;
}

export function afterColon({ srcToken, key }: Pair): number {
  const colon = srcToken?.sep?.find(({ type }) => type === "map-value-ind");
  return colon ? colon.offset + 1 : (isNode(key) && key.range?.[1]) || 0;
}

/** The end of the last character of a value, before any comment or line end. */
export function endOf(text: string, node: unknown): number {
  if (isPair(node)) return Math.max(afterColon(node), endOf(text, node.value));
  if (isCollection(node) && !node.flow) return endOf(text, node.items.at(-1)) || startOf(node) + 1;
  const [start = 0, end = 0] = (isNode(node) && node.range) || [];
  return start === end ? 0 : start + text.slice(start, end).replace(/(?<![ \t\r\n])[ \t\r\n]+$/, "").length;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The start of the next line. The text ends with a line end. */
export function nextLine(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^ */.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? "";
}

interface Comment {
  offset: number;
  source: string;
}

function commentsIn(token: unknown): Comment[] {
  if (typeof token !== "object" || token === null) return [];
  return "type" in token && token.type === "comment"
    ? [token as unknown as Comment]
    : Object.values(token).flatMap(commentsIn);
}

/** The comments in a stretch of a pair that is about to go, each as a line of its own. */
export function commentLines({ srcToken }: Pair, from: number, to: number, indent: string): string {
  const inside = commentsIn(srcToken).filter(({ offset }) => offset >= from && offset < to);
  inside.sort((one, other) => one.offset - other.offset);
  return inside.map(({ source }) => `${indent}${source.trimEnd()}\n`).join("");
}

/** A value on one line. Inside `{ }`, text is always quoted, which also keeps a JSON file JSON. */
export function inline(value: Value, inFlow: boolean = false): string {
  if (inFlow) return JSON.stringify(value);
  const document = new Document(value, { compat: "yaml-1.1" });
  visit(document, {
    Scalar(_, node): void {
      if (typeof node.value === "string" && /[\n\r]|^(---|\.\.\.|%)/.test(node.value)) node.type = "QUOTE_DOUBLE";
    },
  });
  const style = {
    collectionStyle: "flow",
    flowCollectionPadding: false,
    lineWidth: 0,
    doubleQuotedAsJSON: true,
  } as const;
  return document.toString(style).slice(0, -1);
}
