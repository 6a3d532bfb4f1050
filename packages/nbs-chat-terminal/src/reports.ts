// What a team reads like, whether it is here or behind a server.
import { columns, localTime, NotFoundError } from "@nbs/core";

export const MOST_DECISIONS = 20;

interface Decision {
  id: string;
  time: Date;
  summary: string;
  status: string;
  participants: readonly string[];
  rationale: string;
  supersededBy: readonly string[];
}

export const bare = (handle: string): string => handle.replace(/^@/, "");

export function notRunning(handle: string): NotFoundError {
  return new NotFoundError(`${handle} is not running. Start it with: /restart ${handle}`);
}

function linesOf({ id, time, summary, status, participants, rationale, supersededBy }: Decision): string[] {
  const standing = supersededBy.length > 0 ? `superseded by ${supersededBy.join(", ")}` : status;
  const facts = [localTime("YYYY-MM-DD hh:mm", time), standing, participants.join(", ")].filter(Boolean);
  return [`${id} ${summary}`, `  ${facts.join(" · ")}`, ...(rationale ? [`  ${rationale}`] : []), ""];
}

/** `found` is oldest first, and holds one more than is shown if there are more. */
export function decisionsReport(found: readonly Decision[], query: string = ""): string[] {
  if (found.length === 0)
    return [query.trim() ? `No decision holds '${query.trim()}'.` : "No decisions have been recorded yet."];
  const more = `These are the newest ${MOST_DECISIONS}. Find others with a word, or with nbs-scribe-query.`;
  return [...found.slice(-MOST_DECISIONS).reverse().flatMap(linesOf), ...(found.length > MOST_DECISIONS ? [more] : [])];
}

export function resultsReport(name: string, { state, log }: { state: string; log: string }): string[] {
  const report = log.replace(/^.*\n?/, "").trim();
  return [`${name}: ${state}`, "", report || "It has reported nothing yet."];
}

export function storiesReport(rows: readonly (readonly string[])[]): string[] {
  return rows.length > 0 ? columns([["Story", "Workflow", "Stage", "State"], ...rows]) : ["There are no stories yet."];
}
