import { ensureStateFolders } from "@nbs/core";
import { agentSession, checkAgentHandle } from "nbs-agent";
import { pauseAndReport, restartAndReport, resumeAndReport, teamView } from "nbs-team";
import type { ServerContext } from "../context.ts";
import { withRoom } from "../room.ts";
import { timeline } from "../timeline.ts";
import { type Handlers, report, type Under } from "./handler.ts";
import { readCount } from "./paging.ts";

const DEFAULT_HOURS = 12;
const MAX_HOURS = 365 * 24;

function restart(context: ServerContext, handle: string | undefined): Promise<string[]> {
  const { root } = context;
  if (handle !== undefined) checkAgentHandle(handle);
  const work = (): Promise<string[]> => restartAndReport(root, handle);
  // Bringing a dead agent back adds one to the count.
  return handle === undefined || agentSession({ root, handle })?.alive ? work() : withRoom(context, work);
}

export const teamRoutes: Handlers<Under<"/team">> = {
  "GET /team": ({ root }) => teamView(root),
  "GET /team/timeline": ({ root }, { query }) =>
    timeline(root, readCount("hours", query.hours, MAX_HOURS) ?? DEFAULT_HOURS),
  "POST /team/pause"({ root }) {
    ensureStateFolders(root);
    return report(() => pauseAndReport(root));
  },
  "POST /team/resume": ({ root }) => report(() => resumeAndReport(root)),
  "POST /team/restart": (context, { body }) => report(() => restart(context, body.handle?.replace(/^@/, ""))),
};
