// Reads JSON with comments into a tree that knows where everything is.
// The package's main file is UMD, whose `require` calls a bundler cannot follow.
import {
  createScanner,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser/lib/esm/main.js";
import { EditError } from "./edit-error.ts";

export { getNodeValue as valueOfNode } from "jsonc-parser/lib/esm/main.js";
export type { Node };

export const MAX_DEPTH = 64;

export interface Token {
  text: string;
  start: number;
  end: number;
}

/** Every token from `offset` on, with white space and comments. */
export function* tokensFrom(text: string, offset: number): Generator<Token> {
  const scanner = createScanner(text, false);
  scanner.setPosition(offset);
  for (let start = offset; start < text.length; start = scanner.getPosition()) {
    scanner.scan();
    yield { text: text.slice(start, scanner.getPosition()), start, end: scanner.getPosition() };
  }
}

export function isComment(token: Token): boolean {
  return token.text.startsWith("//") || token.text.startsWith("/*");
}

function refusal(text: string, offset: number, what: string, fix: string): EditError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return new EditError(`${what} at line ${lines.length}, column ${(lines.at(-1) ?? "").length + 1}. ${fix}.`);
}

// The parser is recursive, so this comes first.
function checkDepth(text: string): void {
  const open: string[] = [];
  for (const token of tokensFrom(text, 0)) {
    if (token.text === "{") open.push("}");
    else if (token.text === "[") open.push("]");
    else if (token.text === open.at(-1)) open.pop();
    if (open.length > MAX_DEPTH) {
      throw refusal(text, token.start, `nested more than ${MAX_DEPTH} deep`, "Flatten it, then try again");
    }
  }
}

/** The root object, or `undefined` for a text of only white space and comments. */
export function readRoot(text: string): Node | undefined {
  checkDepth(text);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) {
    const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    throw refusal(text, first.offset, `not valid JSON: ${cause.toLowerCase()}`, "Correct it, then try again");
  }
  if (root && root.type !== "object") {
    throw refusal(text, root.offset, `expected an object, found ${root.type}`, "Put the settings between { and }");
  }
  return root;
}

export function endOf(node: Node): number {
  return node.offset + node.length;
}

/** The items of a list, or the properties of an object. */
export function membersOf(container: Node): Node[] {
  return container.children ?? [];
}

export function keyOf(property: Node): string {
  return String(property.children?.[0]?.value);
}

/** The value of a property. An item is its own value. */
export function contentOf(member: Node): Node {
  return member.type === "property" ? (member.children?.[1] ?? member) : member;
}

/** Of duplicate keys the last counts, as it does for the hosts. */
export function nodeAt(root: Node | undefined, path: readonly string[]): Node | undefined {
  let node = root;
  for (const key of path) {
    const property = node?.type === "object" ? membersOf(node).findLast((each) => keyOf(each) === key) : undefined;
    node = property && contentOf(property);
  }
  return node;
}
