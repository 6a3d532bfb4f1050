import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { localTime } from "@nbs/core";
import { createChat, moveChat, sendMessage } from "nbs-chat";
import type { Run } from "../run.ts";

/** A clash takes the next second, so that the name keeps its form and its order. */
function freeArchivePath(folder: string, chatName: string): string {
  for (let time = Date.now(); ; time += 1000) {
    const path = join(folder, `${chatName}-${localTime("YYYYMMDD_hhmmss", new Date(time))}.chat`);
    if (!existsSync(path)) return path;
  }
}

export async function setUpChat(run: Run): Promise<void> {
  const { chat, chatName, displayName, id } = run.project;
  const archiveFolder = join(dirname(chat), "archive");
  run.phase("Phase 2: Chat...");
  await run.makeFolders(dirname(chat), archiveFolder);
  if (existsSync(chat)) {
    const archive = freeArchivePath(archiveFolder, chatName);
    run.observe(`Archiving existing ${basename(chat)} → archive/${basename(archive)}`);
    await run.act(`mv ${chat} ${archive}`, () => moveChat(chat, archive));
  }
  await run.act(`nbs-chat create ${chat}`, () => createChat(chat));
  run.done(`${basename(chat)} created`);
  const text = `Project '${displayName}' initialised (project-id: ${id}). Bus, chat, and scribe log are ready.`;
  await run.act("nbs-chat send init message", () => sendMessage(chat, { handle: "nbs-chat-init", text }));
  run.done("Init message posted");
}
