import type { RemoteNode } from "nbs-agent";
import type { Description } from "./record.ts";

/** Where this node and the others are set up so that a mention goes astray, a sentence each. */
export function clashes(own: Description, others: readonly RemoteNode[]): string[] {
  const live = new Set(own.members.filter(({ alive }) => alive).map(({ handle }) => handle));
  return others.flatMap(({ name, chat, members }) => [
    ...members
      .filter(({ handle, alive }) => alive && live.has(handle))
      .map(
        ({ handle }) => `@${handle} runs here and on the node '${name}', and both hear it. Give one another handle.`,
      ),
    ...(chat === null || own.chat === null || chat === own.chat
      ? []
      : [
          `the project's chat is '${own.chat}' here and '${chat}' on the node '${name}', and agents hear only their own project's. Give both the same --name in nbs-chat-init.`,
        ]),
  ]);
}
