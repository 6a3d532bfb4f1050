import { renameSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { discardDraft, encodeText, failure, NbsError, syncFolder } from "@nbs/core";
import { checkSingleName, checkWritable, decodeFound, hashOf, readFound } from "./engine/disk.ts";
import { draftsOf, newRunId, stageDraft } from "./engine/drafts.ts";
import { follow } from "./engine/links.ts";

/** Edits a user's file atomically, through links, and keeps its mode, owner and encoding. Says whether it changed. */
export function editTextFile(path: string, change: (text: string) => string): boolean {
  const { real } = follow(resolve(path));
  const found = readFound(real);
  const decoded = decodeFound(path, found);
  const text = change(decoded.text);
  if (text === decoded.text) return false;
  if (found) checkWritable(real, found);
  if (found) checkSingleName(real, found);
  const draft = draftsOf(real, newRunId(), 0).content;
  try {
    stageDraft(draft, path, encodeText({ ...decoded, text }), found?.stats);
    if (hashOf(readFound(real)?.bytes) !== hashOf(found?.bytes)) {
      throw new NbsError(`${path} changed while NBS was at work, and is left alone. Try again.`);
    }
    renameSync(draft, real);
    syncFolder(dirname(real));
    return true;
  } catch (error) {
    discardDraft(draft);
    throw failure(`Cannot write ${path}`, error);
  }
}
