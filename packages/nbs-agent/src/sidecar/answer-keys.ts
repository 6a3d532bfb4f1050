// For a CLI that takes a human's answer only from its keyboard. The key is pressed once, on a screen that shows
// that very request and has stood still, as CLIs drop keys just after a dialog opens.
import { setTimeout as pause } from "node:timers/promises";
import { changes } from "@nbs/core";
import { sendMessage } from "nbs-chat";
import { agentPath } from "../agent-id.ts";
import { takeAnswer } from "../approvals/request.ts";
import { type Approval, approvalsFolder, approvalsOf, readApproval } from "../approvals/store.ts";
import { SIDECAR_HANDLE } from "../delivery/audience.ts";
import { RECHECK_MS } from "../delivery/due.ts";
import { ensureProjectChat } from "../project.ts";
import type { AgentRun } from "../run.ts";
import type { Answer } from "../runtimes/runtime.ts";
import { withRun } from "../state.ts";
import type { AgentTerminal } from "../terminal.ts";

const STILL_MS = 400;

async function press(run: AgentRun, terminal: AgentTerminal, approval: Approval, answer: Answer): Promise<boolean> {
  const keyNow = async (): Promise<string | undefined> =>
    terminal.keys.answer?.(await terminal.screen(), approval, answer);
  const key = await keyNow();
  await pause(STILL_MS);
  if (key === undefined) return false;
  const pressed = await withRun(run, async (state): Promise<boolean> => {
    if (readApproval(run.root, approval.id)?.answer?.allow !== answer.allow || (await keyNow()) !== key) return false;
    // Closed first: after a crash in between, the dialog is left to the human, and no key is pressed twice.
    takeAnswer(run, state, approval.id);
    await terminal.press(key);
    return true;
  });
  return pressed ?? false;
}

export async function pressAnswers(run: AgentRun, terminal: AgentTerminal): Promise<void> {
  const answered = (): Approval | undefined => approvalsOf(run).find(({ answer, waiter }) => answer && !waiter);
  for await (const _ of changes({ paths: [approvalsFolder(run.root), agentPath(run)], recheckMs: RECHECK_MS })) {
    for (let approval = answered(); approval?.answer; approval = answered()) {
      const [request, answer] = [approval, approval.answer];
      const isPressed = await terminal.withKeyboard(() => press(run, terminal, request, answer));
      if (!isPressed || answer.allow || !answer.reason) continue;
      const text = `@${run.handle} A human refused your request to use ${request.tool}: ${answer.reason}`;
      await sendMessage(await ensureProjectChat(run.root), { handle: SIDECAR_HANDLE, text });
    }
  }
}
