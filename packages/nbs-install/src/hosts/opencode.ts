// OpenCode merges its settings files key by key, and the last rule that matches a command wins.
import { existsSync } from "node:fs";
import { isRecord } from "@nbs/core";
import { parse } from "jsonc-parser";
import type { SettingsEntry } from "../payload.ts";
import { ALLOWED_COMMANDS } from "./allowed.ts";
import { textOf } from "./instructions.ts";

export interface OpenCodeSettings {
  path: string;
  entries: SettingsEntry[];
  notes: string[];
}

const member = (value: unknown, key: string): unknown => (isRecord(value) ? value[key] : undefined);

// A new table under `bash` would replace a `"bash": "ask"` in another of the user's files, and so allow every command.
// A key is a pattern, so `bash*` means the same tool and replaces nothing.
const rule = (pattern: string, value: string): SettingsEntry => ({ path: ["permission", "bash*", pattern], value });

/** `usual` is what the file says of a command that no other rule matches. */
function rules(usual: unknown): SettingsEntry[] {
  if (usual === "deny") return [];
  return ALLOWED_COMMANDS.flatMap((command) => [
    rule(`${command} *`, "allow"),
    // That pattern also matches a redirection, which could write any file.
    ...(usual === "allow" ? [] : [rule(`${command} *>*`, "ask")]),
  ]);
}

/** `hidden` is the user's instruction file that a new AGENTS.md would hide. */
export function openCodeSettings(usualPath: string, hidden: string | undefined): OpenCodeSettings {
  const path = existsSync(`${usualPath}c`) ? `${usualPath}c` : usualPath;
  const permission = member(parse(textOf(path), [], { allowTrailingComma: true }), "permission");
  const bash = member(permission, "bash");
  // One word leaves no place for a rule, and is the user's to change.
  const word = typeof permission === "string" ? permission : bash;
  const entries: SettingsEntry[] = [
    // OpenCode would add this itself, and a file that NBS made would then outlast an uninstall.
    { path: ["$schema"], value: "https://opencode.ai/config.json" },
    ...(typeof word === "string" ? [] : rules(member(bash, "*") ?? member(permission, "*"))),
    ...(hidden ? [{ path: ["instructions"], item: hidden }] : []),
  ];
  const note = `OpenCode still asks before each NBS command. To allow those that only read or post, write "ask" as {"*": "ask"} in ${path}, and run: nbs-install update`;
  return { path, entries, notes: word === "ask" ? [note] : [] };
}
