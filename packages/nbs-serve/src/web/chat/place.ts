import type { Chat } from "./chat.ts";

const AT_END_PX = 24;
const LOAD_AHEAD_PX = 400;

/** Keeps a scrolling list at its newest message, or at the message being read, while its content changes. */
export class Place {
  private lastTop: number = 0;
  private anchor: { message: Element; top: number } | undefined;

  constructor(
    private readonly list: HTMLElement,
    private readonly chat: Chat,
  ) {}

  /** Takes in what the reader did. Call it before the content changes too: a scroll event comes a frame late. */
  note(): void {
    const { list, chat } = this;
    const moved = list.scrollTop - this.lastTop;
    const isAtEnd = this.toEnd() < AT_END_PX;
    this.lastTop = list.scrollTop;
    if (chat.isFollowing && moved < 0 && !isAtEnd) chat.stay();
    else if (!chat.isFollowing && moved > 0 && isAtEnd && !chat.hasNewer) chat.follow();
    const edge = list.getBoundingClientRect().top;
    const messages = chat.isFollowing ? [] : [...list.querySelectorAll(".message")];
    const message = messages.find((one) => one.getBoundingClientRect().bottom > edge);
    this.anchor = message && { message, top: this.topOf(message) };
  }

  restore(): void {
    const { list, anchor } = this;
    if (this.chat.isFollowing) list.scrollTop = list.scrollHeight;
    else if (anchor?.message.isConnected) {
      const shift = this.topOf(anchor.message) - anchor.top;
      // Even a move by nothing would stop a flick of the finger.
      if (Math.abs(shift) >= 1) list.scrollTop += shift;
    }
    this.lastTop = list.scrollTop;
  }

  scrolled(): void {
    const { chat } = this;
    this.note();
    if (chat.isFollowing) return;
    if (this.list.scrollTop < LOAD_AHEAD_PX) void chat.showOlder();
    else if (chat.hasNewer && this.toEnd() < LOAD_AHEAD_PX) chat.showNewer();
  }

  /** Whoever unfolds a message wants to read it, and must not be pulled to the end by the next one. */
  clicked(): void {
    requestAnimationFrame(() => this.chat.isFollowing && this.toEnd() >= AT_END_PX && this.chat.stay());
  }

  private toEnd(): number {
    return this.list.scrollHeight - this.list.scrollTop - this.list.clientHeight;
  }

  private topOf(message: Element): number {
    return message.getBoundingClientRect().top - this.list.getBoundingClientRect().top;
  }
}
