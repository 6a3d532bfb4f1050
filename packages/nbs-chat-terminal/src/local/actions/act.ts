import { basename } from "node:path";
import { collectNotes, pathExists } from "@nbs/core";
import { projectChat } from "nbs-agent";
import { abortAndReport, listStories, runAndReport, storyReport, storyRow, storyStatus } from "nbs-pipeline";
import { decisionLogPath, newestDecisions } from "nbs-scribe";
import { pauseAndReport, restartAndReport, resumeAndReport } from "nbs-team";
import { dismissAndReport, spawnAndReport, workerResults } from "nbs-workers";
import { bare, decisionsReport, MOST_DECISIONS, resultsReport, storiesReport } from "../../reports.ts";
import type { Action } from "../../source.ts";
import { type Place, requireRoot } from "../place.ts";
import { doctor } from "./doctor.ts";

/** The newest decisions, or the newest that hold a text, from the first of these chats that has a log. */
function decisions(root: string, chats: readonly (string | undefined)[], query: string | undefined): string[] {
  const log = chats.flatMap((chat) => (chat ? decisionLogPath(root, chat) : [])).find(pathExists);
  return decisionsReport(log ? newestDecisions(log, MOST_DECISIONS + 1, query) : [], query);
}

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
      return resultsReport(bare(action.name), await workerResults({ root, name: bare(action.name) }));
    case "pause":
      return pauseAndReport(root);
    case "resume":
      return resumeAndReport(root);
    case "restart":
      return restartAndReport(root, action.handle);
    case "decisions":
      return decisions(root, [basename(place.chat, ".chat"), projectChat(root)], action.query);
    case "stories":
      if (action.story === undefined) return storiesReport(listStories(root).map(storyRow));
      return storyReport(storyStatus({ root, id: action.story }));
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
