import type { IncomingMessage } from "node:http";
import { UsageError } from "@nbs/core";
import {
  agentNotFound,
  agentSession,
  agentStatus,
  keptLog,
  listAgentHandles,
  listApprovals,
  readHistory,
} from "nbs-agent";
import { readSession } from "nbs-ts";
import type { SessionFrame } from "../../api/frames.ts";
import type { ServerContext } from "../context.ts";
import { sessionView } from "../views.ts";
import { obey } from "./commands.ts";
import { NO_TERMINAL, parseCursor } from "./cursor.ts";
import { CLOSE, type Peer } from "./peer.ts";
import { readQuery } from "./query.ts";
import { SessionSender } from "./session-sender.ts";
import type { Watchers } from "./watchers.ts";

/** Checks a request for `/sessions/:id/ws`, and gives what serves it. */
export function openSession(
  context: ServerContext,
  watchers: Watchers,
  handle: string,
  url: URL,
  request: IncomingMessage,
): (peer: Peer) => Promise<void> {
  const { root } = context;
  const agent = { root, handle };
  if (!listAgentHandles(root).includes(handle)) throw agentNotFound(agent);
  const { last_id: lastId, view } = readQuery(url, ["last_id", "view"]);
  if (view !== undefined && view !== "text") throw new UsageError("Invalid view. Give view=text, or leave it out.");
  const given = lastId === undefined ? undefined : parseCursor(lastId);
  const terminal = agentSession(agent);
  const kept = given && given.session !== terminal?.handle ? keptLog(agent, given.session) : undefined;
  const historyEnd = (readHistory(agent).at(-1)?.id ?? -1) + 1;
  // A history that is shorter than a cursor says has been begun anew.
  const nextEvent = !given ? historyEnd : given.nextEvent > historyEnd ? 0 : given.nextEvent;

  return async (peer: Peer): Promise<void> => {
    const sender = new SessionSender(peer, { ...(given ?? NO_TERMINAL), nextEvent });
    const sendStatus = async (): Promise<void> => {
      // A worker that is dismissed takes its record along, and its socket still ends in the usual way.
      const session = await sessionView(context, handle, request).catch((error: unknown): undefined => {
        if (listAgentHandles(root).includes(handle)) throw error;
      });
      const approvals = listApprovals(root).filter((approval) => approval.handle === handle);
      const frames: SessionFrame[] = session ? [{ type: "state", session }] : [];
      await sender.changed([...frames, { type: "approvals", approvals }]);
    };
    const stop = new AbortController();
    let watching: Promise<unknown> | undefined;
    const watchStatus = async (): Promise<void> => {
      let seen: string | undefined;
      for await (const { view: team } of watchers.team.follow(root, stop.signal)) {
        // Most of the team's changes are other agents', and this is far cheaper to read than the status.
        const own = [...team.members, ...team.approvals].filter((item) => item.handle === handle);
        const now = JSON.stringify([own, agentStatus(agent)]);
        if (now !== seen) await sendStatus();
        seen = now;
      }
    };
    const watchHistory = async (): Promise<void> => {
      for await (const entries of watchers.history.follow(handle, stop.signal)) await sender.events(entries);
    };
    const begin = async (): Promise<void> => {
      if (watching) return;
      await sendStatus();
      watching = Promise.all([watchStatus(), watchHistory()]).catch((error: unknown) => peer.fail(error));
    };

    peer.listen((text) => obey(context, handle, terminal, text));
    try {
      if (given) await begin();
      if (view === "text") await sender.screens(terminal, begin);
      else {
        if (given && kept) await sender.terminal({ handle: given.session, logPath: kept }, begin);
        if (terminal) await sender.terminal(terminal, begin);
        else if (!given) await sender.blank();
      }
    } finally {
      stop.abort();
    }
    const exit = terminal && (readSession(terminal.handle) ?? terminal).exit;
    await watching;
    if (peer.signal.aborted) return;
    await sendStatus();
    await sender.events(readHistory(agent));
    await peer.send({ type: "exit", code: exit?.code ?? null, signal: exit?.signal ?? null });
    peer.close(CLOSE.normal);
  };
}
