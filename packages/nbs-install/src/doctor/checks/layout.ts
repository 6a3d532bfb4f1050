import { ensureStateFolders, isFolder, isLink, isProject, pathExists, statePath } from "@nbs/core";
import type { Place } from "../../payload.ts";
import { isHomeFolder } from "../../place.ts";
import { type Examination, type Fault, problem, RUN_FIX, skipped, warning } from "../check.ts";

/** Each is made when it is first needed, so only something else in its place is wrong. */
const FOLDERS =
  "agents approvals chat events events/processed history pids pipeline relay roles scribe sessions team worker-state workers workflows worktree-state worktrees";

function inTheWay(path: string): Fault[] {
  const isTaken = pathExists(path) || isLink(path);
  return isTaken && !isFolder(path)
    ? [problem(`${path} is not a folder, and NBS needs one there.`, "Move it aside.")]
    : [];
}

export function checkLayout(place: Place): Examination {
  const { root } = place;
  const blocked = inTheWay(statePath(root));
  if (blocked.length > 0) return { summary: root, faults: blocked };
  if (!isProject(root))
    return skipped(isHomeFolder(place) ? "Not in a project" : "Not set up yet: nbs-chat-init --name=NAME");
  const faults = FOLDERS.split(" ").flatMap((name) => inTheWay(statePath(root, name)));
  const gitignore = statePath(root, ".gitignore");
  if (!pathExists(gitignore)) {
    const run = (): string => {
      ensureStateFolders(root);
      return `Wrote ${gitignore}.`;
    };
    faults.push(
      warning(`${gitignore} is missing, so git may take in chats and logs.`, RUN_FIX, { id: gitignore, run }),
    );
  }
  return { summary: `The project ${root}`, faults };
}
