import { basename } from "node:path";
import { collectNotes } from "@nbs/core";
import { projectChat } from "nbs-agent";
import { pauseTeam, resumeTeam } from "nbs-team";
import type { Action } from "../../source.ts";
import { type Place, requireRoot } from "../place.ts";
import { decisions } from "./decisions.ts";
import { doctor } from "./doctor.ts";
import { restart } from "./restart.ts";
import { abort, run, stories } from "./stories.ts";
import { dismiss, results, spawn } from "./workers.ts";

const bare = (handle: string): string => handle.replace(/^@/, "");

async function perform(place: Place, handle: string, action: Action): Promise<string[]> {
  if (action.kind === "doctor") return doctor(place.root);
  const root = requireRoot(place);
  switch (action.kind) {
    case "spawn":
      return spawn(root, handle, action);
    case "dismiss":
      return dismiss({ root, name: bare(action.name) });
    case "results":
      return results({ root, name: bare(action.name) });
    case "pause":
      return [
        pauseTeam(root)
          ? "Paused. Messages wait, and running turns go on to their end."
          : "The team is already paused.",
      ];
    case "resume":
      return [resumeTeam(root) ? "Resumed. What was held is delivered." : "The team is not paused."];
    case "restart":
      return restart(root, action.handle);
    case "decisions":
      return decisions(root, [basename(place.chat, ".chat"), projectChat(root)], action.query);
    case "stories":
      return stories(root, action.story);
    case "run-story":
      return run({ root, id: action.story }, action.request);
    case "abort-story":
      return abort({ root, id: action.story });
  }
}

/** Does what a slash command asks. Whatever the libraries would have printed ends the report. */
export async function act(place: Place, handle: string, action: Action): Promise<string> {
  const { result, notes } = await collectNotes(() => perform(place, handle, action));
  return [...result, ...new Set(notes)].join("\n").trimEnd();
}
