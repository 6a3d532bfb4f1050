export { type LocalOptions, localSource } from "./local/source.ts";
export type { TeamSource } from "./source.ts";
