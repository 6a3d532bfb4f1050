// The reader's place is the message and the offset of the top row, so pages, news and resizes leave it where it is.
import type { Message } from "../../source.ts";
import { dayOf } from "./dates.ts";
import { type Look, messageRows, type Row } from "./message-rows.ts";
import type { Timeline } from "./timeline.ts";

/** The next page is asked for when the screen is this many messages from the end of those loaded. */
const AHEAD = 20;

export class Viewport {
  /** The rows of the last frame. */
  rows: Row[] = [];
  private top: { id: number; start: number } | undefined;
  private moved = 0;

  constructor(readonly timeline: Timeline) {}

  get isFollowing(): boolean {
    return this.top === undefined;
  }

  get visible(): Message[] {
    return [...new Set(this.rows.map(({ message }) => message))];
  }

  /** Down by so many rows, in the next frame. */
  scroll(rows: number): void {
    this.moved += rows;
    this.timeline.retry();
  }

  follow(): void {
    [this.top, this.moved] = [undefined, 0];
  }

  /** Lays out only the messages between the old place and the end of the new screen. */
  layOut(look: Look, height: number): void {
    const { timeline, top } = this;
    const { messages } = timeline;
    const rowsAt = (index: number): Row[] => {
      const message = messages[index];
      const before = index === 0 && timeline.hasOlder ? message : messages[index - 1];
      return message ? messageRows(message, dayOf(before?.time), look) : [];
    };
    const found = top ? messages.findIndex(({ id }) => id >= top.id) : -1;
    let first = found < 0 ? messages.length : found;
    let next = found < 0 ? first : first + 1;
    const rows = rowsAt(first);
    let at =
      this.moved +
      (top && found >= 0
        ? Math.max(
            0,
            rows.findLastIndex(({ start }) => start <= top.start),
          )
        : -height);
    const reachBack = (): void => {
      while (at < 0 && first > 0) {
        const earlier = rowsAt(--first);
        rows.unshift(...earlier);
        at += earlier.length;
      }
    };
    reachBack();
    // What could not be scrolled yet is done when its page has come.
    const owed = at < 0 && timeline.hasOlder && this.moved < 0 ? Math.max(at, this.moved) : 0;
    at = Math.max(0, at);
    while (rows.length <= at + height && next < messages.length) rows.push(...rowsAt(next++));
    const isAtEnd = rows.length <= at + height;
    const beyond = isAtEnd && timeline.hasNewer && this.moved > 0 ? at + height - rows.length : 0;
    if (isAtEnd) at = rows.length - height;
    reachBack();
    this.rows = rows.slice(Math.max(0, at), Math.max(0, at) + height);
    this.moved = owed + beyond;
    const [head] = this.rows;
    this.top = head && (!isAtEnd || timeline.hasNewer) ? { id: head.message.id, start: head.start } : undefined;
    this.slide();
  }

  private slide(): void {
    const { timeline, rows } = this;
    const [head, tail] = [rows[0]?.message, rows.at(-1)?.message];
    const [first, last] = head && tail ? [timeline.messages.indexOf(head), timeline.messages.indexOf(tail)] : [0, 0];
    timeline.unseen = timeline.unseen.filter((id) => id > (tail?.id ?? -1));
    if (first < AHEAD && timeline.hasOlder) timeline.loadOlder();
    else if (timeline.messages.length - last < AHEAD) timeline.loadNewer();
    timeline.trim(first, last);
  }
}
