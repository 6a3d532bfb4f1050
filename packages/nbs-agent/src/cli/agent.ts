import type { MultiCommandTool } from "@nbs/core";
import { approvalsCommand, approveCommand, denyCommand, grantsCommand, revokeCommand } from "./approvals.ts";
import { attachCommand, endedCommand, interruptCommand, removeCommand, stopCommand } from "./control.ts";
import { listCommand, logCommand, waitCommand } from "./report.ts";
import { rolesCommand } from "./roles.ts";
import { sendCommand } from "./send.ts";
import { startCommand } from "./start.ts";

export const agentTool: MultiCommandTool = {
  name: "nbs-agent",
  summary: "Start the agents of an NBS team, send them messages, and answer their requests.",
  exitCodes: "0=done 1=failed 2=not-found 3=timed-out 4=bad-arguments",
  commands: {
    start: startCommand,
    stop: stopCommand,
    remove: removeCommand,
    list: listCommand,
    send: sendCommand,
    wait: waitCommand,
    interrupt: interruptCommand,
    attach: attachCommand,
    log: logCommand,
    approvals: approvalsCommand,
    approve: approveCommand,
    deny: denyCommand,
    grants: grantsCommand,
    revoke: revokeCommand,
    roles: rolesCommand,
    ended: endedCommand,
  },
};
