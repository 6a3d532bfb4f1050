export { stopRelay } from "nbs-agent";
export type { Access } from "./connection/access.ts";
export type { RelayOptions } from "./options.ts";
export { runRelay } from "./relay.ts";
export { startRelay } from "./start.ts";
export { type RelayStatus, relayStatus } from "./status.ts";
