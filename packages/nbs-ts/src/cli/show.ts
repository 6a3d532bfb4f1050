// The commands that describe sessions.
import { EXIT, type Invocation, printJson, printLines, utcTime } from "@nbs/core";
import { lookUp, sessionsNamed } from "../lookup.ts";
import { listSessions, type SessionInfo } from "../session.ts";

const stateOf = (session: SessionInfo): string => (session.alive ? "alive" : "dead");

function asJson(session: SessionInfo): Record<string, unknown> {
  return {
    handle: session.handle,
    status: stateOf(session),
    name: session.name ?? null,
    command: session.command,
    cwd: session.cwd || null,
    root: session.root ?? null,
    started: utcTime(session.startedAt),
    pid: session.pid ?? null,
    exit_code: session.exit?.code ?? null,
    signal: session.exit?.signal ?? null,
    log: session.logPath,
  };
}

function show(call: Invocation, sessions: readonly SessionInfo[], asText: (session: SessionInfo) => string): void {
  if (call.flag("json")) printJson(sessions.map(asJson));
  else printLines(sessions.map(asText));
}

export function status(call: Invocation): void {
  show(call, [lookUp(call.arg("handle"), "look")], (session) =>
    session.exit ? `dead\nexit_code: ${session.exit.code}` : stateOf(session),
  );
}

export function exitCode(call: Invocation): void {
  show(call, [lookUp(call.arg("handle"), "look")], ({ exit }) => String(exit?.code ?? -1));
}

export function list(call: Invocation): void {
  const part = call.option("name");
  const sessions = listSessions().filter(({ name }) => !part || name?.includes(part));
  show(call, sessions, (session) => {
    const [firstLine = ""] = session.command.split(/[\r\n]/, 1);
    return [session.handle, stateOf(session), session.name ?? "-", firstLine.replaceAll("\t", " ")].join("\t");
  });
}

export function find(call: Invocation): number {
  const best = sessionsNamed(call.arg("name")).slice(0, 1);
  show(call, best, ({ handle }) => handle);
  return best.length > 0 ? EXIT.done : EXIT.notFound;
}
