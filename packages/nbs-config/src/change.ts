import { ensureStateFolders, NbsError, NotFoundError, UsageError } from "@nbs/core";
import { typedValue } from "./file/parse.ts";
import { readSettingsFile } from "./file/read.ts";
import { planWrite, realTarget, withFiles } from "./file/write.ts";
import { ignoredWarning } from "./ignored.ts";
import { checkReference, findKey, isGuarded, type Key, parseValue } from "./keys.ts";
import { excerpt, isSame, showValue, type Value } from "./kinds.ts";
import { readLayers } from "./layers.ts";
import { resolveAll, type Source } from "./resolve.ts";
import { checkScope, FILE_SCOPES, type FileScope, isInProject, scopeFile, usualScope } from "./scopes.ts";
import { isLedAstray, whyDistrusted } from "./trust.ts";
import { warnOnce } from "./warn-once.ts";

/** What one scope's file now says about a key. */
export interface Change {
  key: string;
  value: Value | undefined;
  scope: FileScope;
  file: string;
}

export interface MoveOptions {
  from: FileScope;
  to: FileScope;
  /** Allows a value that runs a command or loosens safety to leave a file that is not trusted. */
  trust?: boolean;
}

function writableFile(root: string, scope: FileScope): string {
  const file = scopeFile(root, checkScope(root, scope));
  if (isInProject(scope) && isLedAstray(root, scope)) {
    throw new NbsError(
      `${file} leads to ${realTarget(file)} by a link that may have come with a clone. Remove the link.`,
    );
  }
  return file;
}

/** Who sets a key now. Faults elsewhere are only warned of, so that they can be mended one at a time. */
function sourcesOf(root: string, { name }: Key): Source[] {
  const { statements, warnings, faults } = readLayers(root);
  for (const warning of [...warnings, ...faults.slice(0, 1).map(({ message }) => message)]) warnOnce(warning);
  const own = statements.filter(({ key }) => key.name === name);
  return resolveAll(root, own).find(([key]) => key.name === name)?.[1].sources ?? [];
}

function warnIfWithoutEffect(root: string, key: Key, scope: FileScope): void {
  const sources = sourcesOf(root, key);
  const written = sources.find((source) => source.scope === scope);
  const winner = sources.findLast(({ status }) => status === "used");
  if (written?.status === "ignored") warnOnce(ignoredWarning(key, written));
  if (written?.status === "overridden" && winner && !isSame(winner.value, written.value)) {
    const value = excerpt(showValue(winner.value));
    warnOnce(`${key.name} is still ${value} here: the ${winner.scope} scope (${winner.origin}) overrides ${scope}.`);
  }
}

/** The value that `setSetting` would store for this text. A bad one is a usage error. */
export function checkSetting(name: string, typed: string): Value {
  return parseValue(findKey(name), typed);
}

/** Stores a value, given as text or as the words of a list. Warns if it has no effect. */
export async function setSetting(
  root: string,
  name: string,
  typed: string | readonly string[],
  chosen?: FileScope,
): Promise<Change> {
  const key = findKey(name);
  const value = parseValue(key, typeof typed === "string" ? typedValue(key, typed) : typed);
  const keysSet = key.refersTo ? readLayers(root).statements.map((statement) => statement.key) : [];
  checkReference(key, value, keysSet);
  const scope = chosen ?? usualScope(root, key);
  const file = writableFile(root, scope);
  if (isInProject(scope)) ensureStateFolders(root);
  await withFiles([file], () => planWrite(file, key, value)());
  warnIfWithoutEffect(root, key, scope);
  return { key: key.name, value, scope, file };
}

/** Removes a key from one scope, and says whether it was there. Warns of other scopes that still set it. */
export async function unsetSetting(
  root: string,
  name: string,
  chosen?: FileScope,
): Promise<Change & { removed: boolean }> {
  const key = findKey(name);
  const scope = chosen ?? usualScope(root, key);
  const file = writableFile(root, scope);
  const removed = readSettingsFile(file)?.entries.has(key.name) ?? false;
  if (removed) await withFiles([file], () => planWrite(file, key, undefined)());
  const other = sourcesOf(root, key).findLast(({ status }) => status === "used");
  if (other && !(removed && chosen))
    warnOnce(`${key.name} is still set by the ${other.scope} scope (${other.origin}).`);
  return { key: key.name, value: undefined, scope, file, removed };
}

function storedValue(file: string, key: Key): Value | undefined {
  const entry = readSettingsFile(file)?.entries.get(key.name);
  return entry && entry.raw !== null ? parseValue(key, entry.raw, `${file}:${entry.line}`) : undefined;
}

/** Writes the destination before it clears the source, so after a kill the same move finishes the job. */
export async function moveSetting(root: string, name: string, { from, to, trust }: MoveOptions): Promise<Change> {
  const key = findKey(name);
  const [source, file] = [writableFile(root, from), writableFile(root, to)];
  if (realTarget(source) === realTarget(file))
    throw new UsageError(`Both scopes are ${file}. Name two different ones.`);
  const take = (): Value => {
    const value = storedValue(source, key);
    if (value === undefined)
      throw new NotFoundError(`${key.name} is not set in ${source}. nbs-config list shows where it is.`);
    const reason = !trust && isGuarded(key, value) && whyDistrusted(root, from);
    if (!reason || whyDistrusted(root, to)) return value;
    const what = `${key.name} ${excerpt(showValue(value))} is not trusted: ${reason}`;
    throw new NbsError(`${what}. Moving it would put it in force. Read it in ${source}, then add --trust.`);
  };
  // Once before anything is made, and again under the locks.
  take();
  if (isInProject(to)) ensureStateFolders(root);
  const value = await withFiles([source, file], (): Value => {
    const [moved, there] = [take(), storedValue(file, key)];
    const [earlier, later] = FILE_SCOPES.indexOf(from) < FILE_SCOPES.indexOf(to) ? [moved, there] : [there, moved];
    const merged = key.kind.merge?.(earlier ?? [], later ?? []) ?? moved;
    for (const write of [planWrite(file, key, merged), planWrite(source, key, undefined)]) write();
    if (!key.kind.merge && there !== undefined && !isSame(there, moved)) {
      warnOnce(`${key.name} was ${excerpt(showValue(there))} in ${file}, and is replaced.`);
    }
    return merged;
  });
  warnIfWithoutEffect(root, key, to);
  return { key: key.name, value, scope: to, file };
}
