// What one node's tools say of the others.
import { until } from "@nbs/testkit";
import type { TeamNode } from "./team.ts";

/** The rows of `nbs-team status --json`. */
export async function statusRows(node: TeamNode) {
  const { stdout } = await node.box.run("nbs-team", ["status", "--json"]);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Waits for a row of the status that has these fields. */
export function hasRow(node: TeamNode, fields: Record<string, unknown>) {
  let rows: Record<string, unknown>[] = [];
  const matches = (row) => Object.entries(fields).every(([name, value]) => row[name] === value);
  return until(
    async () => {
      rows = await statusRows(node);
      return rows.find(matches);
    },
    () => `${node.name} has a row ${JSON.stringify(fields)} in ${JSON.stringify(rows)}\n${node.log()}`,
  );
}

/** Waits until `nbs-team status` matches, and gives that run. */
export function statusShows(node: TeamNode, pattern: RegExp) {
  let screen = "";
  return until(
    async () => {
      const result = await node.box.run("nbs-team", ["status"]);
      screen = result.stdout;
      return pattern.test(screen) && result;
    },
    () => `the status of ${node.name} matches ${pattern}:\n${screen}\n${node.log()}`,
  );
}

/** An agent that needs no account, and is given no messages. */
export function startShell(node: TeamNode, handle: string) {
  return node.box.ok("nbs-agent", ["start", handle, "--runtime=shell", "--prompt=sleep 600"]);
}
