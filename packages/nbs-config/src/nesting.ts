import { MAX_NESTING, UsageError } from "@nbs/core";
import { type CST, Lexer, Parser } from "yaml";

// Prose such as `a: b: c` is not YAML, but opens a map at each colon. It gets more room, though not without end.
const MAX_OPEN_TOKENS = 4 * MAX_NESTING;

function isLevel(token: CST.Token, parent: CST.Token | undefined): boolean {
  if (token.type !== "block-map") return token.type === "block-seq" || token.type === "flow-collection";
  const pair = parent?.type === "block-map" ? parent.items.at(-1) : undefined;
  return !pair?.sep || pair.explicitKey === true || pair.sep.some(({ type }) => type === "newline");
}

function isTooDeep(stack: readonly CST.Token[]): boolean {
  if (stack.length > MAX_OPEN_TOKENS) return true;
  return stack.length > MAX_NESTING && stack.filter((token, at) => isLevel(token, stack[at - 1])).length > MAX_NESTING;
}

/**
 * Refuses YAML that nests past the limit, and stops reading there. Text that is not valid YAML passes, if it is
 * shallow. `what` is like `role file a.md`.
 */
export function checkNesting(yamlText: string, what: string): void {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(yamlText)) {
    Array.from(parser.next(lexeme));
    if (isTooDeep(parser.stack)) {
      throw new UsageError(`The ${what} is nested too deeply: the limit is ${MAX_NESTING} levels. Flatten it.`);
    }
  }
}
