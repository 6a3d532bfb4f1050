export { type AttachOptions, attachSession } from "./attach/attach.ts";
export { type CreateOptions, createSession } from "./create.ts";
export { sendInput } from "./input.ts";
export { killSession } from "./kill.ts";
export { currentSession } from "./marker.ts";
export { newHandle, sessionName } from "./names.ts";
export { readScreen } from "./screen/read.ts";
export { listSessions, readSession, type SessionExit, type SessionInfo } from "./session.ts";
export { createStripper, type Stripper, type StripperOptions } from "./strip.ts";
