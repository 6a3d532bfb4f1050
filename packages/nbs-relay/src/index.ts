export type { Access } from "./connection/access.ts";
export type { RelayOptions } from "./options.ts";
export { startRelay, stopRelay } from "./process.ts";
export { runRelay } from "./relay.ts";
export { type RelayStatus, relayStatus } from "./status.ts";
