import { type ArgumentDefinition, findRoot, type Invocation } from "@nbs/core";
import type { AgentId } from "../agent-id.ts";

export const HANDLE_ARGUMENT: ArgumentDefinition = { name: "handle" };

export function namedAgent(input: Invocation): AgentId {
  return { root: findRoot(input.option("root")), handle: input.arg("handle").replace(/^@/, "") };
}
