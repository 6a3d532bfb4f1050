import {
  type CommandDefinition,
  EXIT,
  type Invocation,
  JSON_OPTION,
  NbsError,
  oneLine,
  parseTimeout,
  print,
  printJson,
  ROOT_OPTION,
  textArgument,
  UsageError,
  warn,
  withProgress,
} from "@nbs/core";
import type { AgentId } from "../agent-id.ts";
import { senderKind } from "../delivery/audience.ts";
import { readDelivery } from "../delivery/record.ts";
import { isPaused } from "../delivery/schedule.ts";
import { isDelivered, senderHandle, sendToAgent, waitForReceipt } from "../delivery/send.ts";
import type { RemoteAgent } from "../remote/nodes.ts";
import { remoteAgentFor, remoteObstacle } from "../remote/reach.ts";
import { runtimeOf } from "../runtimes/registry.ts";
import { agentStatus, requireAgent } from "../status.ts";
import { HANDLE_ARGUMENT, namedAgent } from "./common.ts";

/** Why a message will wait for someone to act. Being busy is no such reason. */
function obstacle(agent: AgentId, sender: string): string | undefined {
  const { handle } = agent;
  const record = requireAgent(agent);
  const { state, reason } = agentStatus(agent, record);
  if (!runtimeOf(record.runtime).hooks)
    return `NBS cannot deliver to the ${record.runtime} runtime, so '${handle}' must read the chat itself`;
  if (state === "dead") return `'${handle}' is not running, and gets it at its next start`;
  if (state === "blocked") return `'${handle}' is blocked: ${reason}`;
  if (isPaused(agent.root)) return "delivery is paused";
  const isHeld = readDelivery(agent)?.held === "wake-limit" && senderKind(agent.root, sender) !== "human";
  return isHeld ? `'${handle}' has reached the wake limit` : undefined;
}

function obstacleOnNode(root: string, agent: RemoteAgent): string | undefined {
  const { handle, state, reason, node } = agent;
  const blocked =
    state === "blocked" ? `'${handle}' is blocked on node ${node.name}: ${oneLine(reason ?? "")}` : undefined;
  return remoteObstacle(root, agent, `'${handle}'`) ?? blocked;
}

export const sendCommand: CommandDefinition = {
  summary: "Post a message for an agent, and print its id and queued or delivered",
  details: "A queued message is never lost: do not send it again.",
  arguments: [HANDLE_ARGUMENT, { name: "text", text: true }],
  options: {
    from: { value: "HANDLE", help: "The sender (default: NBS_HANDLE, else your login name)" },
    wait: { help: "Wait for the agent's receipt" },
    timeout: { value: "S", help: "With --wait, give up after this many seconds, with exit 3" },
    json: JSON_OPTION,
    root: ROOT_OPTION,
  },
  example: "nbs-agent send reviewer 'Please look at the last commit' --wait",
  async run(input: Invocation): Promise<void> {
    const timeoutMs = parseTimeout(input.option("timeout"));
    if (timeoutMs !== undefined && !input.flag("wait"))
      throw new UsageError("--timeout needs --wait. Add it, or leave both out.");
    const agent = namedAgent(input);
    const remote = remoteAgentFor(agent);
    if (!remote) requireAgent(agent);
    const message = await sendToAgent(
      agent,
      input.option("from") ?? senderHandle(),
      textArgument(input.arg("text"), "message"),
    );
    const why = remote ? obstacleOnNode(agent.root, remote) : obstacle(agent, message.handle);
    if (why) warn(`the message is queued: ${why}.`);
    const isReceived = input.flag("wait")
      ? await withProgress(`Waiting for ${agent.handle}`, () => waitForReceipt(agent, message, timeoutMs))
      : isDelivered(agent, message);
    const status = isReceived ? "delivered" : "queued";
    if (input.flag("json")) printJson([{ id: message.id, status }]);
    else print(`${message.id} ${status}`);
    if (input.flag("wait") && !isReceived) {
      throw new NbsError(`Timed out: message ${message.id} is still queued. Do not send it again.`, {
        exitCode: EXIT.timedOut,
      });
    }
  },
};
