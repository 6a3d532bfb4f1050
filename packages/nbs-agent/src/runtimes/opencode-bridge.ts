// Tells the hook program what happens in the agent's conversation, and puts the texts that it gives into it.
// The conversation is the top-level session that was last prompted. Subagents have sessions below it.
import type { BusEvent, Client, Message, Part, Session, ToolCall } from "./opencode-api.ts";
import { Approvals } from "./opencode-approvals.ts";
import { HookRunner } from "./opencode-hook-runner.ts";
import type { PluginSettings } from "./opencode-protocol.ts";
import { Receipts } from "./opencode-receipts.ts";
import { noteTokens } from "./opencode-tokens.ts";
import type { JsonObject, ToolUse } from "./runtime.ts";

/** What the terminal interface publishes once it listens. Until then it would miss a new session or a dialog. */
export const READY_COMMAND: string = "nbs.ready";

const GOES_ON = [undefined, "tool-calls", "unknown"];

interface Turn {
  reply?: Message;
  /** The text parts of that reply, by id. */
  said: Map<string, string>;
  /** The messages that were put in between its tool calls. */
  added: string[];
  isEnding?: boolean;
}

export class Bridge {
  readonly approvals: Approvals;
  private readonly hooks: HookRunner;
  private readonly receipts: Receipts;
  private readonly uses: ToolUse[] = [];
  private session: string | undefined;
  private turn: Turn | undefined;
  private isStarted: boolean = false;
  /** Until the first turn, the launch's choice of agent and model outranks a resumed session's. */
  private hasHadTurn: boolean = false;

  constructor(
    private readonly client: Client,
    private readonly settings: PluginSettings,
  ) {
    this.session = settings.session;
    this.hooks = new HookRunner(settings, () => this.session, this.report.bind(this));
    this.receipts = new Receipts(settings.transcript);
    this.approvals = new Approvals(client, this.hooks);
  }

  /** Into OpenCode's log, as anything printed would spoil its screen. */
  report(problem: unknown): void {
    this.client.app.log({ body: { service: "nbs", level: "error", message: `NBS: ${problem}` } }).catch(() => {});
  }

  async onEvent(event: BusEvent): Promise<unknown> {
    switch (event.type) {
      case "tui.command.execute":
        return event.properties.command === READY_COMMAND && this.start();
      case "message.updated":
        this.onMessage(event.properties.info);
        return noteTokens(this.settings.tokenNotes, event.properties.info);
      case "message.part.updated":
        return this.onPart(event.properties.part);
      case "session.status":
        return this.onStatus(event.properties.sessionID, event.properties.status.type);
      case "permission.asked":
        // With --auto the event still comes, and the terminal interface answers it.
        return this.settings.mode === "ask" && this.approvals.ask(event.properties, this.session);
      case "permission.replied":
        return this.approvals.close(event.properties.requestID);
      case "question.asked":
        return this.hooks.tell({ event: "question" });
      case "question.replied":
      case "question.rejected":
        return this.turn && this.hooks.tell({ event: "working" });
    }
  }

  async onPrompt({ id, sessionID }: Message, parts: Part[]): Promise<void> {
    if (parts.some(({ text }) => this.receipts.isFollowed(text))) return;
    if (sessionID !== this.session) {
      if ((await this.read(sessionID))?.parentID) return;
      this.session = sessionID;
      this.turn = undefined;
    }
    const { text } = await this.hooks.tell({ event: "prompt" });
    if (text === undefined) return;
    this.receipts.follow(text);
    // Parts are shown in the order of their ids.
    parts.push({ id: `${parts.at(-1)?.id ?? `prt_${id}`}n`, sessionID, messageID: id, type: "text", text });
  }

  onToolBegun(call: ToolCall, input: unknown): void {
    this.approvals.toolBegan(call, input);
    this.uses.push({ tool: call.tool, input });
  }

  async onToolDone(call: ToolCall): Promise<void> {
    this.approvals.toolEnded(call);
    // An interrupted tool also ends here, and no reply would follow.
    const { turn } = this;
    if (call.sessionID !== this.session || !turn || turn.isEnding) return;
    const { text } = await this.hooks.tell({ event: "tool-done", uses: this.uses.splice(0) });
    if (text === undefined || turn.isEnding) return;
    this.receipts.follow(text);
    // A message of its own, as a tool's result may be cut, and is later pruned.
    const body = { ...this.body(await this.read(call.sessionID), text), noReply: true };
    const { data } = await this.client.session.prompt({ path: { id: call.sessionID }, body });
    if (data) turn.added.push(data.info.id);
  }

  private async start(): Promise<void> {
    if (this.isStarted) return;
    this.isStarted = true;
    const { prompt } = this.settings;
    await this.hooks.tell({ event: "started" });
    if (prompt) await this.beginTurn(prompt);
    this.keepWaker();
  }

  private keepWaker(): void {
    this.hooks.keepWaker((text) => this.deliver(text));
  }

  private onMessage(message: Message): void {
    if (message.sessionID !== this.session || message.role !== "assistant" || !this.turn) return;
    const last = this.turn.reply?.id ?? "";
    if (message.id < last) return;
    this.turn.reply = message;
    if (message.id === last) return;
    this.turn.said.clear();
    this.receipts.onReplyBegun(message);
  }

  private onPart(part: Part): void {
    if (part.sessionID !== this.session) return;
    if (part.type === "text" && part.messageID === this.turn?.reply?.id) this.turn.said.set(part.id, part.text ?? "");
    this.receipts.onPart(part);
  }

  private async onStatus(session: string, status: string): Promise<void> {
    if (status === "idle") this.approvals.sessionStopped(session);
    if (session !== this.session) return;
    if (status === "idle") return this.onIdle();
    if (this.turn) return;
    this.turn = { said: new Map(), added: [] };
    this.hasHadTurn = true;
    await this.hooks.tell({ event: "working" });
  }

  private async onIdle(): Promise<void> {
    if (!this.turn) return;
    const { reply, said, added } = this.turn;
    this.turn.isEnding = true;
    // A failed turn says "idle" once before it has wound up, when a prompt would be stored but never answered.
    if (reply && !reply.time.completed) return;
    this.turn = undefined;
    const isWhole = reply !== undefined && !reply.error && !GOES_ON.includes(reply.finish);
    const lastMessage = [...said.values()].join("\n");
    // NBS will give again what the model was never shown, and it must not then be there twice.
    for (const id of added.filter((id) => id > (reply?.parentID ?? ""))) {
      const url = `/session/${this.session}/message/${id}`;
      void this.hooks.inTurn(() => this.client.session.delete({ url }));
    }
    const { text } = await this.hooks.tell(isWhole ? { event: "turn-ended", lastMessage } : { event: "turn-cut" });
    this.keepWaker();
    if (text !== undefined) await this.deliver(text);
  }

  private deliver(text: string): Promise<void> {
    this.receipts.follow(text);
    return this.beginTurn(text);
  }

  private async beginTurn(text: string): Promise<void> {
    try {
      await this.prompt(text);
    } catch (error) {
      this.report(error);
      if (!this.turn) await this.hooks.tell({ event: "turn-cut" });
    }
  }

  private async prompt(text: string): Promise<void> {
    const session = (await this.read(this.session)) ?? (await this.client.session.create({ body: {} })).data;
    if (!session) throw new Error("OpenCode made no session");
    this.session = session.id;
    // A turn that is not on the screen would hide its dialogs. A draft moves along with the input box.
    await this.client.tui.publish({ body: { type: "tui.session.select", properties: { sessionID: session.id } } });
    const { error } = await this.client.session.promptAsync({
      path: { id: session.id },
      body: this.body(session, text),
    });
    if (error) throw new Error(`OpenCode refused a prompt: ${JSON.stringify(error)}`);
  }

  private async read(id: string | undefined): Promise<Session | undefined> {
    return id === undefined ? undefined : (await this.client.session.get({ path: { id } })).data;
  }

  /** A prompt that named no agent or model would put the session back on the default ones. */
  private body(session: Session | undefined, text: string): JsonObject {
    const launch: Partial<PluginSettings> = this.hasHadTurn ? {} : this.settings;
    const [, providerID, id] = /^(.+?)\/(.+)$/.exec(launch.model ?? "") ?? [];
    const model: Session["model"] = providerID && id ? { providerID, id } : session?.model;
    return {
      parts: [{ type: "text", text }],
      agent: launch.agent ?? session?.agent,
      model: model && { providerID: model.providerID, modelID: model.id },
      variant: model?.variant === "default" ? undefined : model?.variant,
    };
  }
}
