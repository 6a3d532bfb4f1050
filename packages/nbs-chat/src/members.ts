import { participantsOf } from "./format/chat-file.ts";
import { checkHandle } from "./handles.ts";
import { changeChat, peekChat } from "./store/open.ts";
import { locateChat } from "./store/paths.ts";
import { save } from "./store/save.ts";
import type { Chat } from "./store/state.ts";

/** Everyone who has sent, holds a cursor or has joined. */
export function membersOf({ header, cursors, members }: Chat): string[] {
  return [...new Set([...participantsOf(header).keys(), ...cursors.keys(), ...members])];
}

export async function listMembers(path: string): Promise<string[]> {
  return membersOf(await peekChat(locateChat(path)));
}

/** Makes a handle a member, whom `@team` reaches before it has sent or read anything. */
export async function joinChat(path: string, handle: string): Promise<void> {
  checkHandle(handle);
  await changeChat(locateChat(path), `Cannot join ${path}`, (chat): void => {
    if (!chat.members.includes(handle)) save({ ...chat, members: [...chat.members, handle] });
  });
}
