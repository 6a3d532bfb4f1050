export { type InitCallbacks, initProject } from "./init.ts";
export type { InitOptions, Project, TeamMember } from "./project.ts";
export type { InitProgress } from "./run.ts";
