import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Empty } from "../shell/parts.tsx";
import { useChanges } from "../state/observable.ts";
import type { Chat } from "./chat.ts";
import { MessageRow } from "./message-row.tsx";
import { Place } from "./place.ts";

const SPOKEN_CHARACTERS = 300;

export function MessageList({ chat, user }: { chat: Chat; user: string }): VNode {
  useChanges(chat);
  const list = useRef<HTMLElement>(null);
  const place = useRef<Place>(null);
  place.current?.note();
  useLayoutEffect(() => {
    if (!list.current) return;
    const kept = new Place(list.current, chat);
    place.current = kept;
    const sizes = new ResizeObserver(() => {
      kept.note();
      kept.restore();
    });
    sizes.observe(list.current);
    list.current.addEventListener("click", () => kept.clicked());
    return (): void => sizes.disconnect();
  }, [chat]);
  useLayoutEffect(() => place.current?.restore());

  const { drawn, arrived } = chat;
  const jump = (): void => {
    chat.follow();
    list.current?.focus();
  };
  const older = (): void => {
    chat.stay();
    void chat.showOlder();
  };
  return (
    <div class="history">
      <section
        class="messages"
        aria-label="Messages"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        ref={list}
        onScroll={() => place.current?.scrolled()}
      >
        {drawn.length === 0 ? (
          <Empty title="No messages yet">
            Write <code>@team</code> to reach every agent. A message with no mention goes to the lead.
          </Empty>
        ) : (
          <p class="beginning">
            {chat.problem}{" "}
            {chat.hasOlder ? (
              <button type="button" class="link" tabIndex={-1} onClick={older}>
                {chat.isLoading ? "Loading…" : "Older messages"}
              </button>
            ) : (
              `This is the start of ${chat.name}.`
            )}
          </p>
        )}
        <ol>
          {drawn.map((message, index) => (
            <MessageRow
              key={message.id}
              message={message}
              previous={drawn[index - 1]}
              user={user}
              receipt={chat.receipts.byId.get(message.id)}
            />
          ))}
        </ol>
      </section>
      {!chat.isFollowing && (
        <button type="button" class={chat.unseen > 0 ? "jump primary" : "jump"} onClick={jump}>
          <span aria-hidden="true">↓</span> {chat.unseen > 0 ? `${chat.unseen} new` : "Newest"}
        </button>
      )}
      {/* The list itself is no live region, or each older page would be read out. */}
      <p class="unseen" aria-live="polite">
        {arrived && arrived.handle !== user && `${arrived.handle}: ${arrived.text.slice(0, SPOKEN_CHARACTERS)}`}
      </p>
    </div>
  );
}
