import { join } from "node:path";
import { NbsError, toolsFolder } from "@nbs/core";
import { projectChat } from "nbs-agent";
import { isWellFormedLog } from "nbs-scribe";
import type { Run } from "../run.ts";

/** Runs the installed program, as an agent would, and gives its complaint if it fails. */
async function tryTool(tool: string, args: readonly string[]): Promise<string | undefined> {
  const { execa } = await import("execa");
  const result = await execa(process.execPath, [join(toolsFolder(), tool), ...args], {
    reject: false,
    stdout: "ignore",
  });
  return result.failed ? result.stderr.split("\n")[0] || `${tool} did not run` : undefined;
}

export async function checkHealth(run: Run): Promise<void> {
  const { root, bus, chat, log, chatName } = run.project;
  run.phase("Phase 5: Health check...");
  const check = async (
    part: string,
    good: string,
    plan: string,
    test: () => Promise<string | undefined>,
  ): Promise<boolean> => {
    const complaint = await run.act(plan, test);
    run.done(`${part}: ${complaint ? `FAILED (${complaint})` : good}`);
    return !complaint;
  };
  const passed = [
    await check("Bus", "operational", `nbs-bus status ${bus}/`, () => tryTool("nbs-bus", ["status", bus])),
    await check("Chat", "operational", `nbs-chat read ${chat}`, () => tryTool("nbs-chat", ["read", chat, "--last=1"])),
    await check("Scribe log", "well-formed", `Verify ${log} header`, async () =>
      isWellFormedLog(log) ? undefined : `${log} is missing, or has no header`,
    ),
  ];
  if (passed.every(Boolean)) return;
  const recorded = projectChat(root);
  const fix =
    recorded !== undefined && recorded !== chatName
      ? `This project's chat is '${recorded}': give --name=${recorded}.`
      : `Mend what failed, or start afresh, which deletes the project's state, with: nbs-chat-init --name=${chatName}`;
  throw new NbsError(`Health check failed. Infrastructure may be incomplete. ${fix}`);
}
