// The token lives in the user's NBS folder, so that nothing in a cloned project can choose it.
import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import {
  collectNotes,
  createFileAtomic,
  ensureFolder,
  formatRecord,
  NbsError,
  nbsHome,
  type RecordFormat,
  readRecord,
  UsageError,
  unlessMissing,
} from "@nbs/core";

/** Whether it can be sent in a header. */
const isToken = (text: string): boolean => /^[!-~]{1,1024}$/.test(text);

const TOKEN: RecordFormat<{ token: string }> = {
  version: 1,
  parse: ({ token }): { token: string } | undefined =>
    typeof token === "string" && isToken(token) ? { token } : undefined,
};

const tokenPath = (): string => join(nbsHome(), "serve-token.json");

/** The token that `nbs-serve` has generated for this user, if any. A file that is not private is refused. */
export function storedToken(): string | undefined {
  const path = tokenPath();
  const stats = unlessMissing(() => statSync(path));
  if (!stats) return undefined;
  const fix = "Remove it, and nbs-serve makes a new token.";
  if (stats.uid !== process.getuid?.()) throw new NbsError(`${path} belongs to another user. ${fix}`);
  if (stats.mode & 0o077) throw new NbsError(`${path} is open to other users, and must have mode 600. ${fix}`);
  const record = readRecord(path, TOKEN);
  if (!record) throw new NbsError(`${path} holds no token. ${fix}`);
  return record.token;
}

/** `NBS_TOKEN`, else the stored token, which is made if need be. The variable is removed, so no child inherits it. */
export async function takeToken(): Promise<string> {
  const given = process.env.NBS_TOKEN?.trim();
  delete process.env.NBS_TOKEN;
  if (given && isToken(given)) return given;
  if (given) throw new UsageError("NBS_TOKEN cannot go in a header. Use up to 1024 ASCII characters, with no spaces.");
  // The error for a damaged file says all that the warning would.
  const { result: stored } = await collectNotes(storedToken);
  if (stored) return stored;
  ensureFolder(nbsHome());
  const token = randomBytes(32).toString("hex");
  if (createFileAtomic(tokenPath(), formatRecord(TOKEN, { token }), { mode: 0o600 })) return token;
  const winner = storedToken();
  if (!winner) throw new NbsError(`${tokenPath()} is a link to nothing. Remove it, and nbs-serve makes a new token.`);
  return winner;
}
