import { realpathSync } from "node:fs";
import { NotFoundError, unlessMissing } from "@nbs/core";
import { chatPath, projectChat } from "nbs-agent";

/** A chat on this machine. */
export interface Place {
  /** The path of its file. */
  chat: string;
  /** Its project. Without one there is no team. */
  root: string | undefined;
  /** Whether to move on when the project gets another chat. */
  followsProject?: boolean;
}

/** The file of the chat that the project's agents hear. */
export function heardChat(root: string): string | undefined {
  const name = projectChat(root);
  return name === undefined ? undefined : chatPath(root, name);
}

export function isSameFile(one: string, other: string): boolean {
  const real = (path: string): string => unlessMissing(() => realpathSync.native(path)) ?? path;
  return real(one) === real(other);
}

export function requireRoot({ root, chat }: Place): string {
  if (root !== undefined) return root;
  throw new NotFoundError(`${chat} is in no project, so there is no team. Set one up with nbs-chat-init.`);
}
