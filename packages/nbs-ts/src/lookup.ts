import { enclosingProject, findRoot, UsageError } from "@nbs/core";
import { invalidHandle, notFound } from "./folder.ts";
import { isName } from "./names.ts";
import { listSessions, readSession, type SessionInfo } from "./session.ts";

/** The project of a folder. Sessions work without one, so a stale NBS_ROOT is passed over. */
export function projectOf(folder: string): string {
  try {
    return findRoot(undefined, folder);
  } catch {
    return enclosingProject(folder) ?? folder;
  }
}

function currentProject(): string | undefined {
  try {
    return projectOf(process.cwd());
  } catch {
    // The current folder has been removed.
    return undefined;
  }
}

function prefer(sessions: SessionInfo[], test: (session: SessionInfo) => boolean): SessionInfo[] {
  return sessions.some(test) ? sessions.filter(test) : sessions;
}

/** The best matches for a name, newest first: this project's if it has any, and of those the live ones. */
export function sessionsNamed(name: string): SessionInfo[] {
  const named = listSessions(name);
  const project = currentProject();
  const local = prefer(named, ({ root }) => root !== undefined && root === project);
  return prefer(local, ({ alive }) => alive).reverse();
}

/** The session with this handle or name. To `change` one, a name must leave no doubt. */
export function lookUp(reference: string, purpose: "look" | "change"): SessionInfo {
  if (!isName(reference)) throw invalidHandle(reference);
  const byHandle = readSession(reference);
  if (byHandle) return byHandle;
  const matches = sessionsNamed(reference);
  const [best] = matches;
  if (!best) throw notFound(reference);
  if (matches.length > 1 && purpose === "change") {
    const handles = matches.map(({ handle }) => handle).join(", ");
    throw new UsageError(`session name '${reference}' is ambiguous: it fits ${handles}. Give one of these handles.`);
  }
  return best;
}
