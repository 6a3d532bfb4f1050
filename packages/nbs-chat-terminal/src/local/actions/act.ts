import { basename } from "node:path";
import { collectNotes } from "@nbs/core";
import { projectChat } from "nbs-agent";
import { abortAndReport, runAndReport } from "nbs-pipeline";
import { pauseAndReport, restartAndReport, resumeAndReport } from "nbs-team";
import { dismissAndReport, spawnAndReport } from "nbs-workers";
import type { Action } from "../../source.ts";
import { type Place, requireRoot } from "../place.ts";
import { decisions } from "./decisions.ts";
import { doctor } from "./doctor.ts";
import { stories } from "./stories.ts";
import { results } from "./workers.ts";

const bare = (handle: string): string => handle.replace(/^@/, "");

async function perform(place: Place, handle: string, action: Action): Promise<string[]> {
  if (action.kind === "doctor") return doctor(place.root);
  const root = requireRoot(place);
  switch (action.kind) {
    case "spawn": {
      const { slug, task: description, role, runtime, worktree } = action;
      // The user is told in the chat how the worker ends.
      const options = { root, dir: root, slug, description, role, runtime, worktree, spawner: handle };
      return (await spawnAndReport(options)).lines;
    }
    case "dismiss":
      return dismissAndReport({ root, name: bare(action.name) });
    case "results":
      return results({ root, name: bare(action.name) });
    case "pause":
      return pauseAndReport(root);
    case "resume":
      return resumeAndReport(root);
    case "restart":
      return restartAndReport(root, action.handle);
    case "decisions":
      return decisions(root, [basename(place.chat, ".chat"), projectChat(root)], action.query);
    case "stories":
      return stories(root, action.story);
    case "run-story":
      return runAndReport({ root, id: action.story }, action.request);
    case "abort-story":
      return abortAndReport({ root, id: action.story });
  }
}

/** Does what a slash command asks. Whatever the libraries would have printed ends the report. */
export async function act(place: Place, handle: string, action: Action): Promise<string> {
  const { result, notes } = await collectNotes(() => perform(place, handle, action));
  return [...result, ...new Set(notes)].join("\n").trimEnd();
}
