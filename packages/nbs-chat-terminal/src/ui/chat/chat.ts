import type { Message, Page, Receipt, TeamSource } from "../../source.ts";
import type { ChatFilter } from "../commands/command.ts";
import { reasonOf } from "../line.ts";
import type { Notices } from "../notices.ts";
import { Timeline } from "./timeline.ts";
import { Viewport } from "./viewport.ts";

/** The whole chat and the filtered one, each with its own place, and the receipts of what is on screen. */
export class Chat {
  receipts = new Map<number, Receipt>();
  filter: ChatFilter | undefined;
  private all: Viewport | undefined;
  private found: Viewport | undefined;
  /** What the last request for receipts was about. */
  private asked = "";
  private isAsking = false;

  constructor(
    private readonly source: TeamSource,
    private readonly notices: Notices,
    private readonly changed: () => void,
  ) {}

  /** There is none until the first page has come. */
  get view(): Viewport | undefined {
    return this.found ?? this.all;
  }

  open(page: Page): void {
    this.all = this.viewOf(page.identity);
    this.all.timeline.prepend(page);
    this.setFilter(this.filter);
  }

  receive(identity: string, messages: readonly Message[]): void {
    this.turnTo(identity);
    for (const view of [this.all, this.found]) view?.timeline.append(messages, view.isFollowing);
  }

  /** Keeps a view that is not being drawn from growing. */
  trim(): void {
    for (const view of [this.all, this.found]) {
      const messages = view?.timeline.messages ?? [];
      const head = view?.isFollowing ? messages.at(-1) : view?.rows[0]?.message;
      const index = head ? messages.indexOf(head) : -1;
      if (index >= 0) view?.timeline.trim(index, index + view.visible.length);
    }
  }

  setFilter(filter: ChatFilter | undefined): void {
    this.filter = filter;
    this.found = filter && this.all && this.viewOf(this.all.timeline.identity, filter);
  }

  showNewest(): void {
    const { view } = this;
    if (!view?.timeline.hasNewer) view?.follow();
    else if (this.found) this.setFilter(this.filter);
    else this.all = this.viewOf(view.timeline.identity);
  }

  /** The team has changed, or the source is back. */
  refresh(): void {
    this.asked = "";
    this.view?.timeline.retry();
  }

  /** Call it after each frame. It asks only if the answer may differ. */
  async askForReceipts(): Promise<void> {
    const { view, source } = this;
    const own = view?.visible.filter(({ handle }) => handle === source.handle) ?? [];
    const about = own.map(({ id }) => id).join();
    if (!view || own.length === 0 || about === this.asked || this.isAsking) return;
    [this.asked, this.isAsking] = [about, true];
    const { identity } = view.timeline;
    // Without an answer the old receipts stay. The banner tells of a source that is down.
    const receipts = await source.receipts(identity, own).catch(() => undefined);
    this.isAsking = false;
    if (receipts && identity === this.all?.timeline.identity)
      this.receipts = new Map(receipts.map((one) => [one.id, one]));
    this.changed();
  }

  private turnTo(identity: string): void {
    if (identity === this.all?.timeline.identity) return;
    if (this.all?.timeline.messages.length) this.notices.add("warning", "The chat was made anew. This is the new one.");
    this.all = this.viewOf(identity);
    this.setFilter(this.filter);
    this.receipts.clear();
    this.refresh();
  }

  private viewOf(identity: string, filter?: ChatFilter): Viewport {
    const timeline: Timeline = new Timeline(this.source, identity, filter, {
      changed: this.changed,
      failed: (error): void => this.notices.add("bad", `Cannot load messages: ${reasonOf(error)}`),
      replaced: (other): void => void (timeline === this.view?.timeline && this.turnTo(other)),
    });
    return new Viewport(timeline);
  }
}
