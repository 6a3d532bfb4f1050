import { explain } from "@nbs/core";
import { EventPage, type HistoryEvent } from "../api/replies.ts";
import { authHeaders, pathPart, type Server, serverAddress, withQuery } from "./address.ts";
import { debug } from "./error.ts";
import { requestJson } from "./request.ts";

export const HISTORY_PAGE_SIZE = 100;

export interface HistoryAuthCtx {
  /** The URL of one session's events. */
  baseUrl: string;
  headers: Record<string, string>;
}

export interface HistoryPage {
  /** Oldest first. */
  events: HistoryEvent[];
  /** Give it to `fetchOlderEvents` for the page before. */
  firstId: number | null;
  hasMore: boolean;
}

export function createHistoryAuthCtx({
  serverUrl,
  sessionId,
  authToken,
}: Server & { sessionId: string }): HistoryAuthCtx {
  const baseUrl = `${serverAddress(serverUrl)}/sessions/${pathPart(sessionId)}/events`;
  return { baseUrl, headers: authHeaders(authToken) };
}

async function fetchPage(ctx: HistoryAuthCtx, query: object, caller: string): Promise<HistoryPage | null> {
  try {
    const serverUrl = new URL(ctx.baseUrl).origin;
    const headers = Object.fromEntries(Object.entries(ctx.headers).map(([name, value]) => [name.toLowerCase(), value]));
    const page = await requestJson(
      { serverUrl, method: "GET", url: withQuery(ctx.baseUrl, query), headers },
      EventPage,
    );
    return { events: page.data, firstId: page.first_id, hasMore: page.has_more };
  } catch (error) {
    debug(`${caller}: ${explain(error)}`);
    return null;
  }
}

/** The newest events, or `null` on any failure. */
export function fetchLatestEvents(ctx: HistoryAuthCtx, limit: number = HISTORY_PAGE_SIZE): Promise<HistoryPage | null> {
  return fetchPage(ctx, { limit, anchor_to_latest: true }, "fetchLatestEvents");
}

/** The events just before an id, or `null` on any failure. */
export function fetchOlderEvents(
  ctx: HistoryAuthCtx,
  beforeId: number | string,
  limit: number = HISTORY_PAGE_SIZE,
): Promise<HistoryPage | null> {
  return fetchPage(ctx, { limit, before_id: String(beforeId) }, "fetchOlderEvents");
}
