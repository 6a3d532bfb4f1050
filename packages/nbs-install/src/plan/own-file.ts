// A file of NBS's own is replaced or removed only while it holds what NBS wrote. Any other content moves aside.
import { isLink, NbsError } from "@nbs/core";
import { type Found, readFound, sha256 } from "../engine/disk.ts";
import { keepsOwnName } from "../engine/links.ts";
import type { Entry } from "../engine/manifest.ts";
import type { PayloadFile } from "../payload.ts";
import { backupPath, type Decision, nextBackupNumber, type Subject } from "./change.ts";
import { hasFittingMark, withMark } from "./mark.ts";

/** Git may check a committed file out with CRLF, which is no change of the user's. */
function holds({ bytes }: Found, hash: string | undefined): boolean {
  return (
    sha256(bytes) === hash || sha256(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1")) === hash
  );
}

/** The manifest's word alone is not enough to destroy a file. */
function isAsWritten(found: Found, old: Entry | undefined): boolean {
  return holds(found, old?.sha256) && hasFittingMark(found.bytes);
}

function remove(real: string, old: Entry | undefined): Decision {
  const found = readFound(real);
  const isChanged = found && !isAsWritten(found, old);
  const backup = isChanged ? backupPath(real, nextBackupNumber(real, old?.displaced)) : undefined;
  const restore = old?.displaced === undefined ? undefined : backupPath(real, old.displaced);
  const original = restore === undefined || isLink(restore) ? undefined : readFound(restore);
  if (original) return { action: "restore", found, backup, restore, bytes: original.bytes };
  return found ? { action: "remove", found, backup } : {};
}

export function decideOwnFile({ paths, real, wanted, old }: Subject<PayloadFile>): Decision {
  const [file] = wanted;
  const stranger = paths.find((path) => !keepsOwnName(path, real));
  if (stranger) {
    const message = `${stranger} leads by a link to ${real}, which is not NBS's file and is left alone.`;
    if (file) throw new NbsError(`${message} Remove the link.`);
    return { notes: [message] };
  }
  if (!file) return remove(real, old);
  const found = readFound(real);
  const bytes = Buffer.from(withMark(file.path, file.content));
  const entry = { sha256: sha256(bytes), displaced: old?.displaced };
  const notes = wanted
    .filter(({ content }) => content !== file.content)
    .map(({ path }) => `${path} is the same file as ${file.path}, and holds that host's version.`);
  if (!found) return { action: "add", bytes, entry, notes };
  if (holds(found, entry.sha256)) return { entry: { ...entry, sha256: sha256(found.bytes) }, notes };
  if (isAsWritten(found, old)) return { action: "update", found, bytes, entry, notes };
  const number = nextBackupNumber(real, old?.displaced);
  const backup = backupPath(real, number);
  return { action: "update", found, bytes, backup, entry: old ? entry : { ...entry, displaced: number }, notes };
}
