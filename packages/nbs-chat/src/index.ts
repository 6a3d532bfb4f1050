export { createChat } from "./create.ts";
export type { ChatMessage, Draft } from "./format/lines.ts";
export { checkHandle } from "./handles.ts";
export { joinChat } from "./members.ts";
export { moveChat } from "./move.ts";
export { type MessageFilter, type RangeFilter, readMessages } from "./read.ts";
export { sendAlert, sendMessage } from "./send.ts";
export { isLiveChatName } from "./store/paths.ts";
export { readUnread } from "./unread.ts";
