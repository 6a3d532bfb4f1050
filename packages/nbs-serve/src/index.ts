export type { FeedFrame, SessionCommand, SessionFrame } from "./api/frames.ts";
export type { Reply, RouteInput, RouteName } from "./api/routes.ts";
export { plainTextWarning, type Server, serverAddress } from "./client/address.ts";
export { type CallInput, call } from "./client/call.ts";
export { DirectConnectError, type FailureKind } from "./client/error.ts";
export {
  type FeedOptions,
  followFeed,
  followSession,
  type SessionFollower,
  type SessionOptions,
} from "./client/follow.ts";
export {
  createHistoryAuthCtx,
  fetchLatestEvents,
  fetchOlderEvents,
  HISTORY_PAGE_SIZE,
  type HistoryAuthCtx,
  type HistoryPage,
} from "./client/history.ts";
export { findToken, logIn } from "./client/logins.ts";
export { type LineChange, mayPass } from "./client/reconnect.ts";
export {
  createDirectConnectSession,
  type DirectConnectConfig,
  type DirectConnectOptions,
  type DirectConnectSession,
} from "./client/session.ts";
export { attachRemote } from "./connect/attach.ts";
