import { collectNotes, nbsHome, statePath } from "@nbs/core";
import { hasRole, listRoles, type RoleCatalogue, type RoleFinding } from "nbs-agent";
import { settingsRoot } from "nbs-config";
import type { Place } from "../../payload.ts";
import { count, type Examination, type Fault, fromMessage, problem } from "../check.ts";
import { trustedSettings } from "../needs.ts";
import { TESTED_CLIS } from "../tested-clis.ts";

function fileFaults({ path, kind, reason }: RoleFinding, root: string): Fault[] {
  // Claude Code's folders hold files that were never meant for NBS.
  const isForNbs = [statePath(settingsRoot(root), "roles/"), `${nbsHome()}/roles/`].some((folder) =>
    path.startsWith(folder),
  );
  const message = `${path}: ${reason.replace(`${path}: `, "")}`;
  if (kind === "broken")
    return [fromMessage(isForNbs ? "problem" : "warning", message, "Mend the file. Its role is not loaded.")];
  if (kind === "doubtful") return [fromMessage("warning", message, "Mend its front matter.")];
  const isMeantAsRole = kind === "skipped" && isForNbs && !reason.startsWith("README");
  return isMeantAsRole ? [fromMessage("warning", message, "Give it front matter with a name, or move it out.")] : [];
}

function runtimeFaults({ roles }: RoleCatalogue): Fault[] {
  const allowed = Object.keys(TESTED_CLIS);
  return roles
    .filter(({ runtime }) => runtime !== undefined && !allowed.includes(runtime))
    .map(({ path, runtime }) => problem(`${path}: its runtime is '${runtime}'.`, `Use one of: ${allowed.join(", ")}.`));
}

export async function checkRoles({ root }: Place): Promise<Examination> {
  const { result: catalogue, notes } = await collectNotes(() => listRoles(root));
  const faults = [
    ...catalogue.findings.flatMap((finding) => fileFaults(finding, root)),
    ...notes.map((note) => fromMessage("warning", note, "Mend the file.")),
    ...runtimeFaults(catalogue),
  ];
  for (const [member, { role }] of Object.entries(trustedSettings(root)?.team ?? {})) {
    if (role === undefined || (await hasRole(catalogue, role))) continue;
    const finding = `The setting team.${member}.role names '${role}', which is no role.`;
    faults.push(problem(finding, "Choose one from: nbs-agent roles"));
  }
  return { summary: count(catalogue.roles.length, "role"), faults };
}
