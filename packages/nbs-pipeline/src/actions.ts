// For programs that run for long, such as a screen or a server: each action gives the lines to show a person.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { EXIT, NbsError, NotFoundError, packageFile, statePath, UsageError, waitFor } from "@nbs/core";
import { agentSessionName, projectChat, userEnvironment } from "nbs-agent";
import { createSession, killSession, listSessions, readSession, type SessionInfo } from "nbs-ts";
import { storyReport } from "./cli/report.ts";
import { abortStory } from "./run/run.ts";
import { type StoryStatus, storyStatus } from "./status.ts";
import type { StoryId } from "./story.ts";

const START_MS = 60_000;

function statusIfAny(story: StoryId): StoryStatus | undefined {
  try {
    return storyStatus(story);
  } catch (error) {
    if (error instanceof NotFoundError) return undefined;
    throw error;
  }
}

async function startRun({ root, id }: StoryId, request: string | undefined): Promise<SessionInfo> {
  const name = agentSessionName({ root, handle: `story-${id}` }, projectChat(root));
  for (const old of listSessions(name)) if (old.root === root && !old.alive) await killSession(old.handle);
  const program = [process.execPath, packageFile("nbs-pipeline", "dist/nbs-pipeline.js")];
  const command = [...program, "run", `--root=${root}`, "--", id, ...(request === undefined ? [] : [request])];
  return createSession({ name, command, cwd: root, root, env: userEnvironment() });
}

/** Starts a story in a session of its own, and returns once it is under way or has been refused. */
export async function runAndReport(story: StoryId, request: string | undefined): Promise<string[]> {
  const { root, id } = story;
  if (request === "-") throw new UsageError("The request is only a dash. Say what the story should do.");
  if (request?.includes("\0")) throw new UsageError("The request holds a NUL byte. Give plain text.");
  const before = statusIfAny(story);
  if (before?.running) throw new NbsError(`story '${id}' is already running. Wait for it, or abort it.`);
  const { handle, logPath } = await startRun(story, request);
  const hasBegun = (): boolean => statusIfAny(story)?.updated !== before?.updated;
  const isUnderWay = (): boolean => hasBegun() && storyStatus(story).state === "in_progress";
  await waitFor(() => !readSession(handle)?.alive || isUnderWay() || undefined, {
    paths: [statePath(root), statePath(root, "pipeline"), dirname(logPath)],
    timeoutMs: START_MS,
  });
  const session = readSession(handle);
  if (session?.alive) return [`Story ${id} is running, and goes on if you leave. Its output: nbs-ts attach ${handle}`];
  if (session?.exit?.code === 0 || hasBegun()) return storyReport(storyStatus(story));
  const said = session ? stripVTControlCharacters(readFileSync(logPath, "utf8")).replaceAll("\r", "").trim() : "";
  await killSession(handle);
  // These callers take no flags.
  const why = said
    .replace(/^Error: /, "")
    .replace("Give one with --verify=CMD.", "Set one with: nbs-config set verify CMD");
  const exitCode = session?.exit?.code === EXIT.badArguments ? EXIT.badArguments : EXIT.failed;
  throw new NbsError(why || `story '${id}' ended as it started. Try: nbs-pipeline run ${id}`, { exitCode });
}

export async function abortAndReport(story: StoryId): Promise<string[]> {
  await abortStory(story);
  return [`Story ${story.id} is aborted. Its worktree stays, and another run goes on from there.`];
}
