// With --resume, Gemini CLI starts on an empty stand-in that has the conversation's id and a file of its own, and loads
// the real one meanwhile. Neither its start hook nor a first prompt waits for that, so NBS's hook holds the prompt back.
// Loading adds a mark to the recording. The launch notes where the recording ended, to tell this mark from older ones.
import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFolder, isRecord, listFolder, waitFor } from "@nbs/core";
import { readFrom } from "../read-from.ts";
import { hasTurn, holdsConversation } from "./gemini-recording.ts";
import type { JsonObject, Settled } from "./runtime.ts";

/** As JSON: the conversation's `id`, and the `sizes` of its recordings by their names. */
export const RESUME_VARIABLE: string = "NBS_GEMINI_RESUME";
/** Gemini CLI gives a hook a minute. */
const LOAD_MS = 50_000;

/** The variable's value for a launch that resumes. `tmp` has a folder for each project. */
export function resumeNote(tmp: string, id: string): string {
  const sizes: Record<string, number> = {};
  const folders = listFolder(tmp).map((project) => join(tmp, project, "chats"));
  for (const chats of folders.filter((folder) => isFolder(folder))) {
    for (const name of listFolder(chats)) {
      const path = join(chats, name);
      if (name.endsWith(`-${id.slice(0, 8)}.jsonl`) && holdsConversation(path)) sizes[name] = statSync(path).size;
    }
  }
  return JSON.stringify({ id, sizes });
}

/** Puts the real recording in place of the stand-in's. For a prompt, it waits until that is loaded. */
export async function settle(
  raw: JsonObject,
  note: string | undefined = process.env[RESUME_VARIABLE],
  timeoutMs: number = LOAD_MS,
): Promise<Settled> {
  const { hook_event_name: event, session_id: id, transcript_path: named } = raw;
  if (!note || typeof named !== "string" || (event !== "SessionStart" && event !== "BeforeAgent")) return { raw };
  const resumed: unknown = JSON.parse(note);
  if (!isRecord(resumed) || resumed.id !== id || !isRecord(resumed.sizes)) return { raw };
  const chats = dirname(named);
  const recordings = Object.entries(resumed.sizes).map(([name, size]) => ({ path: join(chats, name), size }));
  const latest = recordings.at(-1);
  // A file with a turn is no stand-in, or one that it has gone on with.
  if (!latest || recordings.some(({ path }) => path === named) || hasTurn(named)) return { raw };
  if (event === "SessionStart") return { raw: { ...raw, transcript_path: latest.path } };

  // Not parsed, as it may follow half a line that a crash left.
  const mark = JSON.stringify({ $set: { sessionId: id } });
  const loaded = await waitFor(
    () => recordings.find(({ path, size }) => readFrom(path, Number(size))?.includes(mark)),
    { paths: [chats], timeoutMs },
  );
  return loaded
    ? { raw: { ...raw, transcript_path: loaded.path } }
    : { raw, lost: `gemini did not load its conversation ${id}` };
}
