export type { Answers, InstallScope, Payload, Place } from "./payload.ts";
