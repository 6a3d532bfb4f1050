import { localTime, print } from "@nbs/core";
import { ensureProjectChat } from "nbs-agent";
import { sendMessage } from "nbs-chat";

export const TEAM_HANDLE: string = "nbs-team";

export function say(text: string): void {
  print(`${localTime("YYYY-MM-DD hh:mm:ss")} ${text}`);
}

/** Posts to the project's chat, once for each key. */
export async function post(root: string, key: string, text: string): Promise<void> {
  await sendMessage(await ensureProjectChat(root), { handle: TEAM_HANDLE, text, key });
}
