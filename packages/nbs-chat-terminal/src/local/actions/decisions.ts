import { localTime, pathExists } from "@nbs/core";
import { type Decision, decisionLogPath, newestDecisions } from "nbs-scribe";

const MOST = 20;

function linesOf({ id, time, summary, status, participants, rationale, supersededBy }: Decision): string[] {
  const standing = supersededBy.length > 0 ? `superseded by ${supersededBy.join(", ")}` : status;
  const facts = [localTime("YYYY-MM-DD hh:mm", time), standing, participants.join(", ")].filter(Boolean);
  return [`${id} ${summary}`, `  ${facts.join(" · ")}`, ...(rationale ? [`  ${rationale}`] : []), ""];
}

/** The newest decisions, or the newest that hold a text, from the first of these chats that has a log. */
export function decisions(root: string, chats: readonly (string | undefined)[], query: string = ""): string[] {
  const log = chats.flatMap((chat) => (chat ? decisionLogPath(root, chat) : [])).find(pathExists);
  const wanted = query.trim();
  const found = log ? newestDecisions(log, MOST + 1, wanted) : [];
  if (found.length === 0) return [wanted ? `No decision holds '${wanted}'.` : "No decisions have been recorded yet."];
  const more =
    found.length > MOST ? [`These are the newest ${MOST}. Find others with a word, or with nbs-scribe-query.`] : [];
  return [...found.slice(-MOST).reverse().flatMap(linesOf), ...more];
}
