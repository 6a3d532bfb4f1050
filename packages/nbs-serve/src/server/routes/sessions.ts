import { agentNotFound, listAgentHandles, listAgents, listHistoryHandles, readHistory, stopAgent } from "nbs-agent";
import { startSession } from "../start-session.ts";
import { sessionView, socketUrl, summaryView } from "../views.ts";
import type { Handlers, Under } from "./handler.ts";
import { pageOf, pageRequest } from "./paging.ts";

export const sessionRoutes: Handlers<Under<"/sessions">> = {
  async "POST /sessions"(context, { body }, request) {
    const { handle, cwd, notes } = await startSession(context, body);
    return { session_id: handle, ws_url: socketUrl(handle, request), work_dir: cwd, notes };
  },
  "GET /sessions": async ({ root }, _, request) => ({
    data: (await listAgents(root)).map((summary) => summaryView(summary, request)),
  }),
  "GET /sessions/:id": (context, { param }, request) => sessionView(context, param, request),
  async "DELETE /sessions/:id"(context, { param: handle }, request) {
    await stopAgent({ root: context.root, handle });
    return sessionView(context, handle, request);
  },
  "GET /sessions/:id/events"({ root }, { param: handle, query }) {
    const { limit, beforeId = Number.POSITIVE_INFINITY } = pageRequest(query);
    // A history outlasts its agent.
    const isKnown = listHistoryHandles(root).includes(handle) || listAgentHandles(root).includes(handle);
    if (!isKnown) throw agentNotFound({ root, handle });
    const older = readHistory({ root, handle }).filter(({ id }) => id < beforeId);
    return pageOf(older.slice(-limit), older.length > limit);
  },
};
