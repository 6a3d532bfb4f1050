import { hasRole, listRoles } from "nbs-agent";
import { readWorkflow, type Stage, workflowFiles } from "nbs-pipeline";
import type { Place } from "../../payload.ts";
import { attempt, count, type Examination, type Fault, problem } from "../check.ts";

export async function checkWorkflows({ root }: Place): Promise<Examination> {
  const files = workflowFiles(root);
  const catalogue = await listRoles(root);
  const faults: Fault[] = [];
  for (const file of files) {
    let stages: Stage[] = [];
    faults.push(
      ...attempt(file.path, (): Fault[] => {
        stages = readWorkflow(file).stages;
        return [];
      }),
    );
    for (const { id, role } of stages) {
      if (role === undefined || (await hasRole(catalogue, role))) continue;
      faults.push(
        problem(`${file.path}: stage '${id}' names '${role}', which is no role.`, "Choose one from: nbs-agent roles"),
      );
    }
  }
  return { summary: count(files.length, "workflow"), faults };
}
