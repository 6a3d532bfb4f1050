// Gemini CLI has no flag for hooks or for more system prompt, so each agent gets a home of its own (GEMINI_CLI_HOME).
// It is laid out afresh at each launch: links to the user's files, a copy of their settings with NBS's added, and
// the system prompt. Conversations and logins pass through the links, so removing the home loses neither.
import { rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { ensureFolder, homeFolder, listFolder, pathExists, writeFileAtomic } from "@nbs/core";
import { contextFile } from "./gemini-context.ts";
import { RESUME_VARIABLE, resumeNote } from "./gemini-resume.ts";
import { agentSettings, type GeminiFolders, readSettings, SETTINGS } from "./gemini-settings.ts";
import { denyPolicy } from "./gemini-tools.ts";
import type { LaunchRequest } from "./runtime.ts";

const PRIVATE_FOLDER = 0o700;
const PRIVATE_FILE = { mode: 0o600 };
/** What it reads from a home, beside `.gemini`. */
const HOME_ENTRIES = [".agents", ".env"];
/** Made for a user who has none yet, as nothing can be written below a link that leads nowhere. */
const SHARED_FOLDERS = ["tmp", "history"];
/** Linked even if missing: these are written in place, so a first write lands with the user. */
const SHARED_FILES = ["GEMINI.md", "gemini-credentials.json", "google_accounts.json", "mcp-oauth-tokens.json"];

/** Gives the variables that make Gemini CLI use the home. */
export function makeHome(request: LaunchRequest): Record<string, string> {
  const { env, cwd, folder, toolChoice, conversation } = request;
  const userHome = resolve(cwd, env.GEMINI_CLI_HOME || homeFolder());
  const home = join(folder, "gemini-home");
  const folders: GeminiFolders = { userHome, user: join(userHome, ".gemini"), own: join(home, ".gemini") };
  const { user, own } = folders;

  const context = contextFile(request, user);
  const policy = toolChoice && denyPolicy(toolChoice);
  const settings = agentSettings(request, folders, {
    contextName: context.name,
    policyPath: policy ? request.writeFile("gemini-tools.toml", policy) : undefined,
    earlier: readSettings(join(own, SETTINGS)),
  });

  rmSync(home, { recursive: true, force: true });
  ensureFolder(own, PRIVATE_FOLDER);
  for (const name of SHARED_FOLDERS) ensureFolder(join(user, name));
  for (const name of HOME_ENTRIES) {
    if (pathExists(join(userHome, name))) symlinkSync(join(userHome, name), join(home, name));
  }
  for (const name of new Set([...listFolder(user), ...SHARED_FILES])) {
    // A lock is held for a moment, and a link to one would look held for ever.
    if (name !== SETTINGS && name !== context.name && !name.endsWith(".lock")) {
      symlinkSync(join(user, name), join(own, name));
    }
  }
  writeFileAtomic(join(own, context.name), context.text, PRIVATE_FILE);
  writeFileAtomic(join(own, SETTINGS), `${JSON.stringify(settings, null, 2)}\n`, PRIVATE_FILE);
  return {
    GEMINI_CLI_HOME: home,
    ...(conversation.resume ? { [RESUME_VARIABLE]: resumeNote(join(user, "tmp"), conversation.id) } : {}),
    // It saves this file by renaming, which would replace a link.
    GEMINI_CLI_TRUSTED_FOLDERS_PATH: env.GEMINI_CLI_TRUSTED_FOLDERS_PATH || join(user, "trustedFolders.json"),
  };
}
