export type { FeedFrame, SessionCommand, SessionFrame } from "./api/frames.ts";
export type { Reply, RouteInput, RouteName } from "./api/routes.ts";
