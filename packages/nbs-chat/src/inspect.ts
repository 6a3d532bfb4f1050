import { archivePath, exists, locateChat } from "./store/paths.ts";
import { chatFrom } from "./store/state.ts";
import { tryReadFiles } from "./store/transaction.ts";

export interface ChatInspection {
  /** The numbers of the live file's lines that are no message. */
  damagedLines: number[];
  damagedCursorLines: number[];
  hasDamagedCompanion: boolean;
  /** The paths of archives that the companion lists, and that are gone. */
  missingArchives: string[];
}

const ATTEMPTS = 8;

/** The damage in a chat, or `undefined` while a change is under way. It takes no lock, and records nothing. */
export function inspectChat(path: string): ChatInspection | undefined {
  const paths = locateChat(path);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const stored = tryReadFiles(paths);
    if (!stored) continue;
    const chat = chatFrom(paths, stored);
    return {
      damagedLines: chat.damaged.map(({ number }) => number),
      damagedCursorLines: [...chat.cursorsFile.damagedLines],
      hasDamagedCompanion: chat.hasDamagedCompanion,
      missingArchives: chat.archives.map(({ stamp }) => archivePath(paths, stamp)).filter((file) => !exists(file)),
    };
  }
  return undefined;
}
