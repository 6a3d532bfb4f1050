import {
  type ArgumentDefinition,
  type CommandDefinition,
  checkSize,
  columns,
  findRoot,
  type Invocation,
  JSON_OPTION,
  oneLine,
  print,
  printJson,
  printLines,
  ROOT_OPTION,
  textArgument,
} from "@nbs/core";
import { answerApproval, listApprovals } from "../approvals/answer.ts";
import { type Grant, listGrants, revokeGrant } from "../approvals/grants.ts";

const ID_ARGUMENT: ArgumentDefinition = { name: "id" };

type Request = Pick<Grant, "id" | "handle" | "tool" | "subject">;

const rootOf = (input: Invocation): string => findRoot(input.option("root"));

function show(input: Invocation, requests: readonly Request[]): void {
  if (input.flag("json")) printJson(requests);
  else
    printLines(columns(requests.map(({ id, handle, tool, subject }) => [id, handle, oneLine(tool), oneLine(subject)])));
}

export const approvalsCommand: CommandDefinition = {
  summary: "List the requests that wait for a human",
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-agent approvals",
  run: (input: Invocation): void => show(input, listApprovals(rootOf(input))),
};

export const approveCommand: CommandDefinition = {
  summary: "Allow a request",
  arguments: [ID_ARGUMENT],
  options: { always: { help: "Also allow this agent this exact tool and command in future" }, root: ROOT_OPTION },
  example: "nbs-agent approve 3fa9c2d1 --always",
  async run(input: Invocation): Promise<void> {
    const { id } = await answerApproval(rootOf(input), input.arg("id"), { allow: true }, input.flag("always"));
    print(`${id} approved${input.flag("always") ? " always" : ""}`);
  },
};

export const denyCommand: CommandDefinition = {
  summary: "Refuse a request, and tell the agent why",
  arguments: [ID_ARGUMENT, { name: "reason", optional: true, text: true }],
  options: { root: ROOT_OPTION },
  example: "nbs-agent deny 3fa9c2d1 'Use the staging database'",
  async run(input: Invocation): Promise<void> {
    const reason = textArgument(input.optionalArg("reason") ?? "", "reason");
    checkSize(reason, "reason");
    const { id } = await answerApproval(rootOf(input), input.arg("id"), { allow: false, reason: reason || undefined });
    print(`${id} denied`);
  },
};

export const grantsCommand: CommandDefinition = {
  summary: "List what was approved with --always",
  options: { json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-agent grants",
  run: (input: Invocation): void => show(input, listGrants(rootOf(input))),
};

export const revokeCommand: CommandDefinition = {
  summary: "Take back an --always",
  arguments: [ID_ARGUMENT],
  options: { root: ROOT_OPTION },
  example: "nbs-agent revoke 3fa9c2d1",
  async run(input: Invocation): Promise<void> {
    print(`${(await revokeGrant(rootOf(input), input.arg("id"))).id} revoked`);
  },
};
