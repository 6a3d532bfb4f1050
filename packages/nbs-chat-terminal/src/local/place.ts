import { NotFoundError } from "@nbs/core";

/** A chat on this machine. */
export interface Place {
  /** The path of its file. */
  chat: string;
  /** Its project. Without one there is no team. */
  root: string | undefined;
  /** Whether to move on when the project gets another chat. */
  followsProject?: boolean;
}

export function requireRoot({ root, chat }: Place): string {
  if (root !== undefined) return root;
  throw new NotFoundError(`${chat} is in no project, so there is no team. Set one up with nbs-chat-init.`);
}
