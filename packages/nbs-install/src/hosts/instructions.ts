// Many hosts read only the first of several instruction files. So the block must go where it is read, and a file that
// NBS makes must not hide one of the user's. Only text outside the block counts, so an install changes no choice here.
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { readTextFile } from "@nbs/core";
import { parse } from "smol-toml";
import { removeBlock } from "../edits/block.ts";
import { END } from "../edits/block-markers.ts";
import type { InstallScope, Place } from "../payload.ts";
import { type Host, locate } from "./host.ts";
import { codexConfigs, isHostPath } from "./places.ts";
import { CODEX } from "./table.ts";
import { isBodyLine } from "./texts.ts";

/** What is left of a marker, or a line that leads on to another file. */
const FRAME_LINE = /^<!--\W*nbs|\bnbs:|^<!-- Written by nbs-install|^@\S+\.md$|^Also follow `/;

/** Empty where the host could read nothing either. */
export function textOf(path: string): string {
  try {
    return statSync(path).isFile() ? readTextFile(path) : "";
  } catch {
    return "";
  }
}

/** With damaged markers, only the first and last lines can tell whether the block is all there is. */
function hasTextAroundDamage(text: string): boolean {
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  const isOurs = (line: string): boolean => FRAME_LINE.test(line) || isBodyLine(line);
  // An import at the very start is the user's, as NBS's come last. One stray line at the end is the spoilt marker.
  const [first = "", beforeLast = "", last = ""] = [lines[0], lines.at(-2), lines.at(-1)];
  const beginsAsOurs = isOurs(first) && !first.startsWith("@");
  const isClosed = lines.some((line) => line.includes(END));
  const endsAsOurs = isClosed ? last.includes(END) : isOurs(last) || (isOurs(beforeLast) && /nbs|<!|->/i.test(last));
  return !beginsAsOurs || !endsAsOurs;
}

function hasOwnText(path: string): boolean {
  try {
    return removeBlock(textOf(path)).trim() !== "";
  } catch {
    // Its markers are damaged, which the edit of the file reports. Other files should not change over that.
    return hasTextAroundDamage(textOf(path));
  }
}

function codexFallbacks(place: Place): string[] {
  const lists = codexConfigs(place).map((path): unknown => {
    try {
      return parse(textOf(path)).project_doc_fallback_filenames;
    } catch {
      // The repair of that file reports it.
      return undefined;
    }
  });
  const names: unknown[] = lists.findLast(Array.isArray) ?? [];
  return names.filter((name): name is string => typeof name === "string" && name === basename(name));
}

function fallbacksOf(host: Host, scope: InstallScope, place: Place): readonly string[] {
  if (host === CODEX && scope === "local") return codexFallbacks(place);
  const { OPENCODE_DISABLE_CLAUDE_CODE: all, OPENCODE_DISABLE_CLAUDE_CODE_PROMPT: prompt } = place.env;
  const skipsClaude = host.name === "opencode" && [all, prompt].some((value) => /^(1|true)$/i.test(value ?? ""));
  return (host[scope].fallbacks ?? []).filter((name) => !(skipsClaude && name.endsWith("CLAUDE.md")));
}

/** The user's file that a host reads now, and would not if its usual instruction file existed. As in its layout. */
export function fallbackInUse(host: Host, scope: InstallScope, place: Place): string | undefined {
  const { block, override } = host[scope];
  const isUsed = (name: string | undefined): boolean => !!name && hasOwnText(locate(name, host, scope, place));
  return isUsed(override) || isUsed(block) ? undefined : fallbacksOf(host, scope, place).find(isUsed);
}

/** The file that gets a host's block, if one can. */
export function blockPath(host: Host, scope: InstallScope, place: Place): string | undefined {
  const { block, override } = host[scope];
  const overriding = override && locate(override, host, scope, place);
  if (overriding && hasOwnText(overriding)) return overriding;
  // Codex has no way to include a second file, so the block joins the one that it reads.
  const fallback = host === CODEX && fallbackInUse(host, scope, place);
  if (!fallback) return block && locate(block, host, scope, place);
  const path = join(place.root, fallback);
  return isHostPath("block", path, scope, place) ? path : undefined;
}
