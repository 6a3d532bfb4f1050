// A window on the chat, or on what a filter finds in it. It slides both ways, and of the newer messages that it has
// dropped it keeps only the ids.
import type { Message, Page, TeamSource } from "../../source.ts";
import type { ChatFilter } from "../commands/command.ts";

const PAGE = 60;
const MOST = { messages: 600, characters: 16_000_000 };

export interface TimelineEvents {
  changed(): void;
  failed(error: unknown): void;
  /** A page came from another chat than the earlier ones. */
  replaced(identity: string): void;
}

export class Timeline {
  messages: Message[] = [];
  hasOlder = true;
  /** Messages that came while the reader was further up. */
  unseen: number[] = [];
  private newer: number[] = [];
  private isLoading = false;
  private hasFailed = false;

  constructor(
    private readonly source: TeamSource,
    readonly identity: string,
    private readonly filter: ChatFilter | undefined,
    private readonly events: TimelineEvents,
  ) {}

  get hasNewer(): boolean {
    return this.newer.length > 0;
  }

  /** Takes messages as they are sent. */
  append(messages: readonly Message[], isFollowing: boolean): void {
    for (const message of messages) {
      if (message.id <= (this.newer.at(-1) ?? this.messages.at(-1)?.id ?? -1) || !this.matches(message)) continue;
      if (!isFollowing) this.unseen.push(message.id);
      if (this.hasNewer) this.newer.push(message.id);
      else this.messages.push(message);
    }
  }

  prepend({ messages, hasMore }: Page): void {
    const first = this.messages[0]?.id ?? Number.POSITIVE_INFINITY;
    this.messages = [...messages.filter(({ id }) => id < first), ...this.messages];
    this.hasOlder = hasMore;
  }

  loadOlder(): void {
    if (this.hasOlder) void this.load(PAGE, this.messages[0]?.id, (page) => this.prepend(page));
  }

  loadNewer(): void {
    const ids = this.newer.slice(0, PAGE);
    const [first, last] = [ids[0], ids.at(-1)];
    if (first === undefined || last === undefined) return;
    void this.load(ids.length, last + 1, ({ messages }): void => {
      this.messages.push(...messages.filter(({ id }) => id >= first));
      this.newer.splice(0, ids.length);
    });
  }

  /** After a failure nothing is loaded until this is called, or each frame would ask again. */
  retry(): void {
    this.hasFailed = false;
  }

  /** Drops what is furthest from the messages on screen, which are given by index. */
  trim(first: number, last: number): void {
    if (this.isLoading) return;
    let [from, to] = [0, this.messages.length];
    let characters = this.messages.reduce((sum, { text }) => sum + text.length, 0);
    while (to - from > MOST.messages || characters > MOST.characters) {
      const [above, below] = [first - from, to - 1 - last];
      if (Math.max(above, below) <= PAGE) break;
      characters -= this.messages[above > below ? from++ : --to]?.text.length ?? 0;
    }
    if (to - from === this.messages.length) return;
    this.hasOlder ||= from > 0;
    this.newer = [...this.messages.slice(to).map(({ id }) => id), ...this.newer];
    this.messages = this.messages.slice(from, to);
  }

  private matches({ handle, text }: Message): boolean {
    const { handle: sender = handle, text: sought } = this.filter ?? {};
    return sender === handle && (sought === undefined || text.toLowerCase().includes(sought.toLowerCase()));
  }

  private async load(limit: number, beforeId: number | undefined, use: (page: Page) => void): Promise<void> {
    if (this.isLoading || this.hasFailed) return;
    this.isLoading = true;
    try {
      const { source, filter } = this;
      const page = await (filter ? source.find({ ...filter, limit, beforeId }) : source.page({ limit, beforeId }));
      if (page.identity === this.identity) use(page);
      else this.events.replaced(page.identity);
    } catch (error) {
      this.hasFailed = true;
      this.events.failed(error);
    }
    this.isLoading = false;
    this.events.changed();
  }
}
