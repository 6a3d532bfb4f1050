export { checkAgents, checkAll, checkCompletenessFile, checkWorkflows, type LintProblem } from "./lint/index.ts";
