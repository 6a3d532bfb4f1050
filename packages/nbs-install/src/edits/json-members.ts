// Adds a member to a JSON object or list, and takes one out. Each undoes the other to the byte: a member owns the
// white space before it and one comma.
import { endOf, isComment, membersOf, type Node, type Token, tokensFrom } from "./json-tree.ts";
import { lineEndOf, splice } from "./lines.ts";

/** Where the run of white space that ends at `offset` begins. */
function spaceStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && " \t\r\n".includes(text.charAt(start - 1))) start--;
  return start;
}

function startsLine(text: string, node: Node): boolean {
  return text.slice(spaceStart(text, node.offset), node.offset).includes("\n");
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1, offset))?.[0] ?? "";
}

function rootOf(node: Node): Node {
  return node.parent ? rootOf(node.parent) : node;
}

function innerIndent(text: string, container: Node): string {
  const model = membersOf(rootOf(container)).find((member) => startsLine(text, member));
  return indentAt(text, container.offset) + (model ? indentAt(text, model.offset) : "  ");
}

/** A space, unless the file is written without any. */
export function spaceIn(container: Node): string {
  const [key, value] = membersOf(rootOf(container))[0]?.children ?? [];
  return key && value && value.offset === endOf(key) + 1 ? "" : " ";
}

function commaAfter(text: string, member: Node): Token | undefined {
  for (const token of tokensFrom(text, endOf(member))) {
    if (!isComment(token) && token.text.trim() !== "") return token.text === "," ? token : undefined;
  }
  return undefined;
}

/** The last of the comments that follow `offset` on its line. */
function commentAfter(text: string, offset: number): Token | undefined {
  let comment: Token | undefined;
  for (const token of tokensFrom(text, offset)) {
    if (isComment(token)) comment = token;
    else if (!/^[ \t]+$/.test(token.text)) break;
  }
  return comment;
}

/** Whether a `//` comment in the container ends at `offset`, so that a line end has to follow. */
function endsLineComment(text: string, container: Node, offset: number): boolean {
  for (const token of tokensFrom(text, container.offset)) {
    if (token.end >= offset) return token.text.startsWith("//");
  }
  return false;
}

export interface Insertion {
  text: string;
  /** The white space that an empty container held before it was spread over lines. See `closeUp`. */
  replacedSpace?: string;
}

function insertOnly(text: string, container: Node, member: string): Insertion {
  const [open, close] = [container.offset + 1, endOf(container) - 1];
  const newLine = lineEndOf(text) + innerIndent(text, container) + member;
  if (/[\r\n]/.test(text.slice(open, close))) {
    const at = commentAfter(text, open)?.end ?? open;
    return { text: splice(text, at, at, newLine) };
  }
  const at = spaceStart(text, close);
  if (container.parent && !startsLine(text, container.parent)) {
    return { text: splice(text, at, at, open === close ? member : ` ${member}`) };
  }
  const lines = newLine + lineEndOf(text) + indentAt(text, container.offset);
  return { text: splice(text, at, close, lines), replacedSpace: text.slice(at, close) };
}

/** Makes the text `member` the container's member number `index`, laid out like its neighbours. */
export function insertMember(text: string, container: Node, index: number, member: string): Insertion {
  const members = membersOf(container);
  const [previous, next] = [members[index - 1], members[index]];
  const neighbour = next ?? previous;
  if (!neighbour) return insertOnly(text, container, member);

  const comma = previous && commaAfter(text, previous);
  const from = previous ? (comma?.end ?? endOf(previous)) : container.offset + 1;
  const isOnOwnLine = startsLine(text, neighbour);
  const comment = isOnOwnLine || !next ? commentAfter(text, from) : undefined;
  const space = spaceIn(container);
  let added = member + (comma || next ? "," : "");
  if (isOnOwnLine) added = lineEndOf(text) + indentAt(text, neighbour.offset) + added;
  else if (comment?.text.startsWith("//")) added = lineEndOf(text) + innerIndent(text, container) + added;
  else if (previous) added = space + added;
  else added = /\s/.test(text.charAt(from)) ? ` ${added}` : added + space;

  const at = comment?.end ?? from;
  const edited = splice(text, at, at, added);
  return { text: previous && !comma ? splice(edited, from, from, ",") : edited };
}

function commentsIn(text: string, node: Node): Token[] {
  return [...tokensFrom(text.slice(0, endOf(node)), node.offset)].filter(isComment);
}

/** Comments in and beside the member stay. */
export function removeMember(text: string, member: Node): string {
  const container = member.parent ?? member;
  const members = membersOf(container);
  const index = members.indexOf(member);
  const ownComma = commaAfter(text, member);
  const rest = ownComma ? splice(text, ownComma.start, ownComma.end) : text;

  const start = spaceStart(text, member.offset);
  const end = endOf(member);
  const spaces = /^[ \t]*/.exec(rest.slice(end))?.[0].length ?? 0;
  const isLastOnLine = /[\r\n]/.test(rest.charAt(end + spaces));
  const followsComment = endsLineComment(text, container, start);
  const leavesItsPlace =
    (member.offset === container.offset + 1 && members.length > 1) ||
    (startsLine(text, member) && commentAfter(rest, end) !== undefined) ||
    (followsComment && !isLastOnLine);
  const comments = commentsIn(text, member)
    .map((comment) => comment.text + (comment.text.startsWith("//") ? lineEndOf(text) : " "))
    .join("");
  const edited =
    leavesItsPlace || comments
      ? splice(rest, member.offset, end + spaces, comments)
      : splice(rest, start, followsComment ? end + spaces : end);

  const previous = members[index - 1];
  const spareComma = ownComma || !previous ? undefined : commaAfter(text, previous);
  return spareComma ? splice(edited, spareComma.start, spareComma.end) : edited;
}

/** Gives a container that is empty again the white space that it had before its closing bracket. */
export function closeUp(text: string, container: Node, space: string): string {
  const close = endOf(container) - 1;
  const start = spaceStart(text, close);
  const last = commentsIn(text, container).at(-1);
  return last?.text.startsWith("//") ? text : splice(text, start, close, space);
}
