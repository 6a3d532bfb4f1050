import type { Reply } from "../../api/routes.ts";
import type { Api } from "../state/api.ts";
import type { Chat } from "./chat.ts";

export type Receipt = Reply<"GET /chats/:name/receipts">["data"][number];

const WATCHED_MESSAGES = 50;

/** Who has been given the user's newest messages. */
export class Receipts {
  byId: ReadonlyMap<number, Receipt> = new Map();
  private isAsking: boolean = false;
  private next: string | undefined;

  constructor(
    private readonly api: Api,
    private readonly chat: Chat,
    private readonly onChange: () => void,
  ) {}

  /** Calls that come while one is under way add up to one more. */
  async refresh(handle: string): Promise<void> {
    this.next = handle;
    if (this.isAsking) return;
    this.isAsking = true;
    while (this.next !== undefined) {
      const sender = this.next;
      this.next = undefined;
      // The feed reports a server that is away, and its return asks again.
      await this.ask(sender).catch(() => {});
    }
    this.isAsking = false;
  }

  private async ask(sender: string): Promise<void> {
    const { name, identity, messages } = this.chat;
    const own = messages.filter(({ handle }) => handle === sender).slice(-WATCHED_MESSAGES);
    if (own.length === 0) return;
    const query = { identity, ids: own.map(({ id }) => id).join(",") };
    const { data } = await this.api.call("GET /chats/:name/receipts", { param: name, query });
    this.byId = new Map(data.map((receipt) => [receipt.id, receipt]));
    this.onChange();
  }
}
