import { setTimeout as pause } from "node:timers/promises";
import type { News, Page, TeamSource } from "../source.ts";
import { reasonOf } from "./line.ts";

const FIRST_PAGE = 60;
const RETRY_MS = { first: 1000, longest: 10_000 };

interface Listener {
  open(page: Page): void;
  hear(news: News): void;
  /** Gets the function that cuts the wait for the next try short. */
  waiting(end: () => void): void;
}

/** The newest page, then all news, until the signal. A source that fails is tried again from where it stopped. */
export async function feed(source: TeamSource, signal: AbortSignal, listener: Listener): Promise<void> {
  let from: { identity: string; afterId: number } | undefined;
  let failures = 0;
  const recover = (): void => {
    if (failures > 0) listener.hear({ kind: "trouble", text: undefined });
    failures = 0;
  };
  while (!signal.aborted) {
    let text = "The connection has ended.";
    try {
      if (!from) {
        const page = await source.page({ limit: FIRST_PAGE });
        from = { identity: page.identity, afterId: page.messages.at(-1)?.id ?? -1 };
        listener.open(page);
      }
      for await (const news of source.follow(from, signal)) {
        recover();
        if (news.kind === "messages") {
          const known: number = news.identity === from.identity ? from.afterId : -1;
          from = { identity: news.identity, afterId: news.messages.at(-1)?.id ?? known };
        }
        listener.hear(news);
      }
    } catch (error) {
      text = reasonOf(error);
    }
    if (signal.aborted) return;
    listener.hear({ kind: "trouble", text });
    const wait = new AbortController();
    listener.waiting(() => wait.abort());
    const delay = Math.min(RETRY_MS.longest, RETRY_MS.first * 2 ** failures++);
    await pause(delay, undefined, { signal: AbortSignal.any([signal, wait.signal]) }).catch(() => {});
  }
}
