import { type ChatMessage, decodeEntries } from "./format/lines.ts";
import { scannedBody } from "./store/body.ts";
import { reportDamage } from "./store/history.ts";
import { changeChat, peekChat } from "./store/open.ts";
import { locateChat } from "./store/paths.ts";
import { saveMessages } from "./store/save.ts";
import type { Chat } from "./store/state.ts";

interface Cut {
  kept: ChatMessage[];
  deleted: ChatMessage[];
}

function planCut(chat: Chat, after: number): Cut {
  const messages = decodeEntries(chat.entries());
  const first = messages.findIndex(({ time = 0 }) => time >= after);
  const cut = first < 0 ? messages.length : first;
  return { kept: messages.slice(0, cut), deleted: messages.slice(cut) };
}

function applyCut(chat: Chat, { kept, deleted }: Cut): void {
  const firstDeleted = deleted[0]?.id;
  if (firstDeleted === undefined) return;
  const counts = new Map<string, number>();
  for (const { handle } of kept) counts.set(handle, (counts.get(handle) ?? 0) + 1);
  const header = { lastWriter: kept.at(-1)?.handle ?? "", participants: counts };
  saveMessages(chat, {
    ...chat,
    header: chat.header.participants === "archived" ? chat.header : header,
    ...scannedBody(chat.lines().filter(({ id }) => id === undefined || id < firstDeleted)),
    cursors: new Map([...chat.cursors].map(([handle, id]) => [handle, Math.min(id, firstDeleted - 1)])),
  });
}

/** Cuts the live file from its first message at or after a time. The ids that go are never given again. */
export async function deleteMessages(
  path: string,
  after: number,
  dryRun: boolean,
): Promise<{ deleted: number; kept: number }> {
  const paths = locateChat(path);
  const run = (chat: Chat): { chat: Chat; cut: Cut } => {
    const cut = planCut(chat, after);
    if (!dryRun) applyCut(chat, cut);
    return { chat, cut };
  };
  const { chat, cut } = dryRun
    ? run(await peekChat(paths))
    : await changeChat(paths, `Cannot delete from ${path}`, run);
  reportDamage(paths.chat, chat.damaged);
  return { deleted: cut.deleted.length, kept: cut.kept.length };
}
