export { checkChanges, checkClosedTasks } from "./changes.ts";
export { type Finding, formatFinding } from "./finding.ts";
export { checkPlan } from "./plan.ts";
