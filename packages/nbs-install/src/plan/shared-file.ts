// Files that are the user's, and in which NBS has a part: a block, some settings, or a repair.
import { type DecodedText, encodeText, isLink } from "@nbs/core";
import { findBlock, isBlockRecord, removeBlock, setBlock } from "../edits/block.ts";
import { repairFeatures } from "../edits/codex-features.ts";
import { isSettingsRecord, mergeSettings, removeSettings } from "../edits/settings.ts";
import { checkSingleName, decodeFound, type Found, readFound, sha256 } from "../engine/disk.ts";
import type { Entry } from "../engine/manifest.ts";
import { ALLOWED_COMMANDS } from "../hosts/allowed.ts";
import type { InstallScope, PayloadBlock, PayloadSettings } from "../payload.ts";
import type { Site } from "../place.ts";
import { type Action, copyPath, type Decision, type Subject } from "./change.ts";

type Opened = Subject<unknown> & DecodedText & { found: Found | undefined };

function open(subject: Subject<unknown>): Opened {
  const found = readFound(subject.real);
  return { ...subject, found, ...decodeFound(subject.paths[0], found) };
}

function rewrite(file: Opened, action: Action, text: string, needsBackup: boolean = false): Decision {
  const { real, found } = file;
  if (text === file.text) return {};
  if (found) checkSingleName(real, found);
  const backup = found && needsBackup ? copyPath(real, found) : undefined;
  return { action, found, backup, bytes: encodeText({ ...file, text }) };
}

/** A file that NBS made goes with its last content, unless the user has since put it behind a link. */
function takeOut(file: Opened, text: string, needsBackup: boolean = false): Decision {
  const created = file.old?.created;
  const goes = text === "" && (created === "behind-link" || (created === "here" && !isLink(file.paths[0])));
  return { ...rewrite(file, "remove", text, needsBackup), ...(goes && { bytes: undefined }) };
}

function createdMark({ found, paths, old }: Opened): Entry["created"] {
  if (found) return old?.created;
  return isLink(paths[0]) ? "behind-link" : "here";
}

export function decideBlock(subject: Subject<PayloadBlock>): Decision {
  const file = open(subject);
  const { old, wanted } = subject;
  const record = isBlockRecord(old?.record) ? old.record : undefined;
  const present = findBlock(file.text);
  const isChanged = present !== undefined && sha256(present.body) !== old?.sha256;
  if (!wanted[0]) return present ? takeOut(file, removeBlock(file.text, record), isChanged) : {};
  // A file in an unknown code page keeps each of its bytes, and gets the block in UTF-8.
  const body = file.encoding === "latin1" ? Buffer.from(wanted[0].body).toString("latin1") : wanted[0].body;
  const next = setBlock(file.text, body, record);
  const isAdoptedWhole = !old && present && !file.hasBom && removeBlock(next.text, next.record) === "";
  return {
    ...rewrite(file, present ? "update" : "add", next.text, isChanged),
    entry: {
      sha256: sha256(findBlock(next.text)?.body ?? body),
      created: isAdoptedWhole ? "here" : createdMark(file),
      record: next.record,
    },
  };
}

function deletionNote(count: number, scope: InstallScope): string {
  return (
    `your removal of ${count} of NBS's entries stays. To get them back, run: ` +
    `nbs-install uninstall --scope=${scope} && nbs-install --scope=${scope} --yes`
  );
}

function leftoverNotes(path: string, text: string): string[] {
  return ALLOWED_COMMANDS.some((command) => text.includes(command))
    ? [`${path} still has rules for NBS commands. They count as yours, so remove them by hand if you want them gone.`]
    : [];
}

export function decideSettings(subject: Subject<PayloadSettings>, { place: { home }, scope }: Site): Decision {
  const file = open(subject);
  const { old, wanted, paths } = subject;
  const record = isSettingsRecord(old?.record) ? old.record : undefined;
  if (wanted.length === 0) {
    const text = record ? removeSettings(file.text, record, { home }) : file.text;
    return { ...(record && file.found && takeOut(file, text)), notes: leftoverNotes(paths[0], text) };
  }
  const incoming = wanted.flatMap(({ entries }) => entries);
  const next = mergeSettings(file.text, record, incoming, { home });
  const deletions = next.deleted.length > 0 ? [deletionNote(next.deleted.length, scope)] : [];
  return {
    ...rewrite(file, old ? "update" : "add", next.text),
    entry: { created: next.text === file.text ? old?.created : createdMark(file), record: next.record },
    notes: [...deletions, ...next.kept].map((kept) => `${paths[0]}: ${kept}`),
  };
}

export function decideRepair(subject: Subject<unknown>): Decision {
  const file = open(subject);
  const { text, moved, problems } = repairFeatures(file.text);
  const [path] = subject.paths;
  return {
    ...rewrite(file, "repair", text, true),
    notes: moved.length > 0 ? [`${path}: Codex cannot start with ${moved.join(", ")} under [features].`] : [],
    problems: problems.map((problem) => `${path}: ${problem}`),
  };
}
