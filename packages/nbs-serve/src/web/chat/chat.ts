// What is loaded of a chat always runs without a gap up to its newest message. Only a window of that is drawn.
import type { Message } from "../../api/replies.ts";
import type { Reply } from "../../api/routes.ts";
import type { Api } from "../state/api.ts";
import { Observable } from "../state/observable.ts";
import { reasonOf } from "../text.ts";
import { Receipts } from "./receipts.ts";

type Page = Reply<"GET /chats/:name/messages">;

const STEP = 100;
const MAX_DRAWN = 300;
/** From further behind, it is quicker to start again at the newest page. */
const MAX_CATCH_UP = 5000;

export class Chat extends Observable {
  readonly identity: string;
  readonly receipts: Receipts;
  messages: Message[];
  /** Whether the reader is at the newest message. */
  isFollowing: boolean = true;
  unseen: number = 0;
  /** The last message that arrived while the page was open. */
  arrived: Message | undefined;
  isLoading: boolean = false;
  problem: string | undefined;
  private start: number = 0;
  private serverHasOlder: boolean;

  constructor(
    private readonly api: Api,
    readonly name: string,
    newest: Page,
  ) {
    super();
    this.identity = newest.identity;
    this.messages = newest.data;
    this.serverHasOlder = newest.has_more;
    this.receipts = new Receipts(api, this, () => this.changed());
  }

  get lastId(): number {
    return this.messages.at(-1)?.id ?? -1;
  }

  get drawn(): Message[] {
    return this.messages.slice(this.start, this.start + MAX_DRAWN);
  }

  get hasOlder(): boolean {
    return this.start > 0 || this.serverHasOlder;
  }

  get hasNewer(): boolean {
    return this.start + MAX_DRAWN < this.messages.length;
  }

  canCatchUp(name: string, { identity, last_id }: Page): boolean {
    return name === this.name && identity === this.identity && (last_id ?? -1) - this.lastId < MAX_CATCH_UP;
  }

  add(messages: readonly Message[]): void {
    const fresh = messages.filter(({ id }) => id > this.lastId);
    this.messages = this.messages.concat(fresh);
    this.arrived = fresh.at(-1) ?? this.arrived;
    if (this.isFollowing) this.forgetOld();
    else this.unseen += fresh.length;
    this.changed();
  }

  follow(): void {
    this.isFollowing = true;
    this.unseen = 0;
    this.forgetOld();
    this.changed();
  }

  stay(): void {
    this.isFollowing = false;
    this.changed();
  }

  showNewer(): void {
    this.start = Math.min(this.start + STEP, this.messages.length - MAX_DRAWN);
    this.changed();
  }

  async showOlder(): Promise<void> {
    if (this.isLoading || !this.hasOlder) return;
    if (this.start === 0) await this.loadOlder();
    if (this.isFollowing) this.forgetOld();
    else this.start = Math.max(0, this.start - STEP);
    this.changed();
  }

  private async loadOlder(): Promise<void> {
    const [first] = this.messages;
    this.isLoading = true;
    this.problem = undefined;
    this.changed();
    try {
      const query = { before_id: String(first?.id ?? 0), limit: String(STEP) };
      const page = await this.api.call("GET /chats/:name/messages", { param: this.name, query });
      if (page.identity !== this.identity || first !== this.messages[0]) return;
      this.messages = page.data.concat(this.messages);
      this.start += page.data.length;
      this.serverHasOlder = page.has_more;
    } catch (error) {
      this.problem = reasonOf(error);
    } finally {
      this.isLoading = false;
    }
  }

  private forgetOld(): void {
    this.serverHasOlder ||= this.messages.length > MAX_DRAWN;
    this.messages = this.messages.slice(-MAX_DRAWN);
    this.start = 0;
  }
}
