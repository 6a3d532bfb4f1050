import { homeFolder, UsageError } from "@nbs/core";
import { typeMatcher } from "nbs-bus";
import type { Access } from "./connection/access.ts";
import { readCredentials } from "./connection/credentials.ts";
import { checkMembership } from "./member.ts";
import { checkName } from "./names.ts";
import type { PartOptions } from "./parts.ts";

export interface RelayOptions extends PartOptions {
  root: string;
  team: string;
  node: string;
  access: Access;
  /** How many servers keep a new team's data. The default is 3 in a cluster, else 1. */
  replicas?: number;
}

/** Finds all that is wrong without a server, before anything is written. */
export function checkOptions({ root, team, node, events, access }: RelayOptions): void {
  checkName("team", team);
  checkName("node", node);
  try {
    typeMatcher(`{${events.join(",")}}`);
  } catch (cause) {
    throw new UsageError(`Invalid --events: ${events.join(",")}. Give globs such as 'worker-*,deploy-*'.`, { cause });
  }
  if (root === homeFolder()) throw new UsageError("The home folder is no project. Go to one, or name it with --root.");
  readCredentials(access);
  checkMembership({ root, team, node });
}
