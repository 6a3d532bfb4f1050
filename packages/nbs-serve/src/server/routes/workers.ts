import { collectNotes } from "@nbs/core";
import { checkHandle } from "nbs-chat";
import { dismissAndReport, listWorkers, spawnAndReport, workerResults } from "nbs-workers";
import { blameBody } from "../errors.ts";
import { withRoom } from "../room.ts";
import { type Handlers, report, type Under } from "./handler.ts";

export const workerRoutes: Handlers<Under<"/workers">> = {
  "GET /workers": async ({ root }) => ({ data: await listWorkers(root) }),
  async "POST /workers"(context, { body: { task, from, ...choices } }) {
    if (from !== undefined) checkHandle(from);
    const options = { ...choices, root: context.root, dir: context.root, description: task, spawner: from };
    const { result, notes } = await collectNotes(() => withRoom(context, () => spawnAndReport(options))).catch(
      blameBody,
    );
    return { name: result.name, ...(await report(() => [...result.lines, ...new Set(notes)])) };
  },
  "GET /workers/:name/results": async ({ root }, { param: name }) => ({
    name,
    ...(await workerResults({ root, name })),
  }),
  "DELETE /workers/:name": ({ root }, { param: name }) => report(() => dismissAndReport({ root, name })),
};
