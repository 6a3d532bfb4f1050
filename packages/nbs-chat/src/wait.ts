import { checkReaderHandle } from "./handles.ts";
import { createDamageReporter } from "./store/history.ts";
import { chatChanges, openIfThere, type WaitOptions } from "./store/watch.ts";
import { type ShowMessages, showUnread } from "./unread.ts";

/** `readUnread`, as soon as there is something to show. Gives false on the timeout or the signal. */
export async function waitForUnread(
  path: string,
  handle: string,
  show: ShowMessages,
  options: WaitOptions = {},
): Promise<boolean> {
  checkReaderHandle(handle);
  const reportDamage = createDamageReporter();
  for await (const _ of chatChanges(path, options)) {
    const chat = await openIfThere(path);
    if (!chat) continue;
    reportDamage(chat);
    if (await showUnread(chat, handle, show)) return true;
  }
  return false;
}
