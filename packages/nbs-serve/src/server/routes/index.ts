import { listStories, storyStatus } from "nbs-pipeline";
import { teamView } from "nbs-team";
import { listWorkers, workerResults } from "nbs-workers";
import type { RouteName } from "../../api/routes.ts";
import { timeline } from "../timeline.ts";
import { storyView } from "../views.ts";
import { chatRoutes } from "./chats.ts";
import type { Handlers } from "./handler.ts";
import { readCount } from "./paging.ts";
import { projectRoutes } from "./project.ts";
import { sessionRoutes } from "./sessions.ts";

export const HANDLERS: Partial<Handlers<RouteName>> = {
  ...projectRoutes,
  ...sessionRoutes,
  ...chatRoutes,
  "GET /team": ({ root }) => teamView(root),
  "GET /team/timeline": ({ root }, { query }) => timeline(root, readCount("hours", query.hours, 8760) ?? 12),
  "GET /workers": async ({ root }) => ({ data: await listWorkers(root) }),
  "GET /workers/:name/results": async ({ root }, { param: name }) => ({
    name,
    ...(await workerResults({ root, name })),
  }),
  "GET /pipelines": ({ root }) => ({ data: listStories(root).map(storyView) }),
  "GET /pipelines/:id": ({ root }, { param: id }) => storyView(storyStatus({ root, id })),
};
