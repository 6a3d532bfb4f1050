// Each permission request gets a hook process that waits for a human, while OpenCode's own dialog stays open.
// Whichever is answered first counts.
import type { Client, PermissionRequest, ToolCall } from "./opencode-api.ts";
import type { HookRunner, RunningHook } from "./opencode-hook-runner.ts";
import type { PermissionAsked } from "./opencode-protocol.ts";
import type { Answer } from "./runtime.ts";

interface OpenRequest {
  session: string;
  asked: PermissionAsked;
  hook: Promise<RunningHook>;
}

export class Approvals {
  private readonly open: Map<string, OpenRequest> = new Map();
  /** A request does not hold its tool's input, so that is kept while the tool runs. */
  private readonly calls: Map<string, { session: string; input: unknown }> = new Map();

  constructor(
    private readonly client: Client,
    private readonly hooks: HookRunner,
  ) {}

  toolBegan({ callID, sessionID }: ToolCall, input: unknown): void {
    this.calls.set(callID, { session: sessionID, input });
  }

  toolEnded({ callID }: ToolCall): void {
    this.calls.delete(callID);
  }

  async ask(request: PermissionRequest, conversation: string | undefined): Promise<void> {
    const { id, sessionID, permission, patterns, metadata, tool } = request;
    const input = this.calls.get(tool?.callID ?? "")?.input ?? { patterns, ...metadata };
    const asked = { tool: permission, input, subagent: sessionID === conversation ? undefined : sessionID };
    const hook = this.hooks.inTurn(() => this.hooks.start({ event: "permission", ...asked }));
    this.open.set(id, { session: sessionID, asked, hook });
    const { answer } = await (await hook).output;
    if (answer && this.open.delete(id)) await this.reply(id, answer);
  }

  /** For a request that has ended without NBS. */
  close(id: string): void {
    const request = this.open.get(id);
    if (!request) return;
    this.open.delete(id);
    // A hook that is still starting would file its request after it was closed.
    void this.hooks.inTurn(async (): Promise<void> => {
      const { child, output } = await request.hook;
      child.kill();
      await output;
    });
    void this.hooks.tell({ event: "permission-closed", ...request.asked });
  }

  /** An interrupt drops a session's requests without a word. */
  sessionStopped(stopped: string): void {
    for (const [id, { session }] of this.open) if (session === stopped) this.close(id);
    for (const [id, { session }] of this.calls) if (session === stopped) this.calls.delete(id);
  }

  private async reply(id: string, answer: Answer): Promise<void> {
    // A refusal without a message would end the turn.
    const body = answer.allow ? { reply: "once" } : { reply: "reject", message: answer.reason || "No reason given." };
    const { error } = await this.client.postSessionIdPermissionsPermissionId({ url: `/permission/${id}/reply`, body });
    if (error) throw new Error(`OpenCode did not take the answer to ${id}: ${JSON.stringify(error)}`);
  }
}
