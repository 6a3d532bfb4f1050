import {
  type CommandDefinition,
  EXIT,
  findRoot,
  type Invocation,
  isTerminal,
  JSON_OPTION,
  printJson,
  printLines,
  ROOT_OPTION,
  UsageError,
  warn,
} from "@nbs/core";
import type { FoundRole, RoleCatalogue } from "../roles/catalogue.ts";

function toJson({
  name,
  description,
  model,
  tools,
  path,
  deniedTools,
  tier,
  runtime,
  listens,
  source,
}: FoundRole): Record<string, unknown> {
  return {
    name,
    description,
    model: model ?? null,
    tools: tools ?? null,
    path,
    disallowed_tools: deniedTools,
    tier: tier ?? null,
    runtime: runtime ?? null,
    listens,
    source,
  };
}

function warnOfMistakes({ findings }: RoleCatalogue): void {
  const count = findings.filter(({ kind }) => kind === "broken").length;
  if (count > 0)
    warn(`${count} role ${count === 1 ? "file has" : "files have"} a mistake. See: nbs-agent roles --check`);
}

function listRows(roles: readonly FoundRole[]): string[] {
  const width = Math.min(30, Math.max(...roles.map(({ name }) => name.length)));
  const columns = (isTerminal(1) && process.stdout.columns) || Number.POSITIVE_INFINITY;
  const fit = (row: string): string => (row.length > columns ? `${row.slice(0, columns - 1)}…` : row);
  return roles.map(({ name, description }) => fit(`${name.padEnd(width)}  ${description.replace(/\s+/g, " ")}`));
}

function detailRows(role: FoundRole): string[] {
  const fields = {
    ...toJson(role),
    tools: role.tools ? role.tools.join(", ") || "(none)" : "(all)",
    disallowed_tools: role.deniedTools.join(", ") || null,
  };
  const rows = Object.entries(fields).flatMap(([key, value]) => (value === null ? [] : [`${key}: ${value}`]));
  return [...rows, "", role.body];
}

function check({ findings }: RoleCatalogue, json: boolean): number {
  if (json) printJson(findings);
  else
    printLines(findings.map(({ path, kind, reason }) => `${path}: ${kind === "broken" ? "skipped" : kind}: ${reason}`));
  return findings.some(({ kind }) => kind === "broken") ? EXIT.failed : EXIT.done;
}

export const rolesCommand: CommandDefinition = {
  summary: "List the roles, or show one",
  details: "Later wins: ~/.claude/agents, .claude/agents, built in, ~/.nbs/roles, .nbs/roles.",
  arguments: [{ name: "name", optional: true }],
  options: {
    check: { help: "Explain each file that is skipped or shadowed; exit 1 if a role has a mistake" },
    json: JSON_OPTION,
    root: ROOT_OPTION,
  },
  example: "nbs-agent roles critic",
  async run(input: Invocation): Promise<number> {
    const [name, json] = [input.optionalArg("name"), input.flag("json")];
    if (name !== undefined && input.flag("check"))
      throw new UsageError("--check looks at all the files. Leave the name out.");
    const { findRole, loadRoles, roleNotFound } = await import("../roles/catalogue.ts");
    const catalogue = loadRoles(findRoot(input.option("root")));
    if (input.flag("check")) return check(catalogue, json);
    const role = name === undefined ? undefined : findRole(catalogue, name);
    if (name !== undefined && !role) throw roleNotFound(catalogue, name);
    if (!role) warnOfMistakes(catalogue);
    if (json) printJson(role ? [{ ...toJson(role), body: role.body }] : catalogue.roles.map(toJson));
    else printLines(role ? detailRows(role) : listRows(catalogue.roles));
    return EXIT.done;
  },
};
