export type { TeamSource } from "./source.ts";
