// Settings and roles need a YAML parser, which the status commands must not pay for.
import { packageFile } from "@nbs/core";
import type { AgentChoice, AgentPlan } from "./plan.ts";
import type { RoleCatalogue } from "./roles/catalogue.ts";
import type { Role } from "./roles/role.ts";

/** Decides how an agent is launched, from flags, its role and the settings. It changes nothing. */
export async function planAgent(choice: AgentChoice): Promise<AgentPlan> {
  return (await import("./plan.ts")).makePlan(choice);
}

/** A project's roles, and what was skipped or shadowed. */
export async function listRoles(root: string): Promise<RoleCatalogue> {
  return (await import("./roles/catalogue.ts")).loadRoles(root);
}

/** A role as NBS ships it, whatever takes its place in a project. */
export async function builtInRole(name: string): Promise<Role> {
  return (await import("./roles/role.ts")).readRole(packageFile("nbs-agent", `roles/${name}.md`));
}

/** Whether a name, however it is spelt, is one of the catalogue's roles. */
export async function hasRole(catalogue: RoleCatalogue, name: string): Promise<boolean> {
  return (await import("./roles/catalogue.ts")).findRole(catalogue, name) !== undefined;
}
