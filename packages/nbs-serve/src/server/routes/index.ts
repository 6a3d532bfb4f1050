import type { RouteName } from "../../api/routes.ts";
import { chatRoutes } from "./chats.ts";
import type { Handlers } from "./handler.ts";
import { pipelineRoutes } from "./pipelines.ts";
import { projectRoutes } from "./project.ts";
import { sessionRoutes } from "./sessions.ts";
import { teamRoutes } from "./team.ts";
import { workerRoutes } from "./workers.ts";

export const HANDLERS: Handlers<RouteName> = {
  ...projectRoutes,
  ...sessionRoutes,
  ...chatRoutes,
  ...teamRoutes,
  ...workerRoutes,
  ...pipelineRoutes,
};
