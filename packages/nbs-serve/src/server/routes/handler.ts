import type { IncomingMessage } from "node:http";
import { collectNotes } from "@nbs/core";
import type { Reply, RouteInput, RouteName } from "../../api/routes.ts";
import type { ServerContext } from "../context.ts";

export type Handlers<Names extends RouteName> = {
  [R in Names]: (
    context: ServerContext,
    input: RouteInput<R>,
    request: IncomingMessage,
  ) => Reply<R> | Promise<Reply<R>>;
};

/** The routes at or below a path. */
export type Under<Path extends string> = Extract<RouteName, `${string} ${Path}${string}`>;

/** Whatever the libraries would have printed ends the report. */
export async function report(work: () => string[] | Promise<string[]>): Promise<{ report: string }> {
  const { result, notes } = await collectNotes(work);
  return { report: [...result, ...new Set(notes)].join("\n").trimEnd() };
}
