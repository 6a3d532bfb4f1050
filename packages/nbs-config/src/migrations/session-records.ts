// Earlier NBS implementations wrote `sessions/<handle>.json` with no version and fewer fields.
import { lstatSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import {
  decodeText,
  encodeText,
  explain,
  isRecord,
  listFolder,
  removeStaleDrafts,
  statePath,
  unlessMissing,
  writeFileAtomic,
} from "@nbs/core";
import type { Migration, Step } from "./migration.ts";

/** `tmux_session` names no nbs-ts session, so it does not become `nbs_ts_handle`. */
function missingFields(root: string, file: string, old: Record<string, unknown>): [string, unknown][] {
  const fields = {
    schema_version: 1,
    handle: basename(file, ".json"),
    nbs_ts_handle: "",
    project_root: root,
    cwd: typeof old.project_root === "string" ? old.project_root : root,
    runtime: "claude",
    model: "",
    role: "",
    started: "",
    initial_prompt_set: false,
  };
  return Object.entries(fields).filter(([name]) => !Object.hasOwn(old, name));
}

/** The file's new content, or `undefined` if it needs none. The fields go in as text, so every old byte stays. */
function upgraded(root: string, file: string): Buffer | undefined {
  const stats = unlessMissing(() => lstatSync(file));
  if (!stats) return undefined;
  if (!stats.isFile()) throw new Error("it is not a plain file");
  const decoded = decodeText(readFileSync(file));
  const old: unknown = JSON.parse(decoded.text);
  if (isRecord(old) && typeof old.schema_version === "number") return undefined;
  if (!isRecord(old) || typeof old.session_id !== "string") throw new Error("it has no session_id");
  if ("schema_version" in old) throw new Error("its schema_version is not a number");
  const addFields = (_: string, gap: string): string => {
    const added = missingFields(root, file, old).map(([name, value]) => `${gap}"${name}": ${JSON.stringify(value)},`);
    return `{${added.join("")}${gap}`;
  };
  return encodeText({ ...decoded, text: decoded.text.replace(/\{(\s*)/, addFields) });
}

function planFile(root: string, file: string): Step {
  const apply = (): void => {
    // Read again, as its agent may have been started or forgotten since the plan was made.
    const content = upgraded(root, file);
    if (content) writeFileAtomic(file, content);
    removeStaleDrafts(dirname(file));
  };
  try {
    return upgraded(root, file) ? { file, apply } : { file };
  } catch (error) {
    return { file, fault: error instanceof SyntaxError ? "it is not valid JSON" : explain(error).replace(/\.$/, "") };
  }
}

export const sessionRecords: Migration = {
  id: "001-session-records",
  summary: "Add a version and the newer fields to sessions/*.json",
  plan: (root): Step[] =>
    listFolder(statePath(root, "sessions"))
      .filter((name) => /^[^.].*\.json$/.test(name))
      .sort()
      .map((name) => planFile(root, statePath(root, "sessions", name))),
};
