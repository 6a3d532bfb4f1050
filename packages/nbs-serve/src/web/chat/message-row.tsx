import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Message } from "../../api/replies.ts";
import { clock, day, handleClass } from "../text.ts";
import { MessageText } from "./message-text.tsx";
import type { Receipt } from "./receipts.ts";

interface Props {
  message: Message;
  previous: Message | undefined;
  user: string;
  receipt: Receipt | undefined;
}

function draw({ message: { id, handle, time, text }, previous, user, receipt }: Props): VNode {
  const date = day(time);
  const { queued = [], delivered = [] } = receipt ?? {};
  return (
    <li>
      {date !== "" && date !== day(previous?.time ?? null) && <p class="day">{date}</p>}
      <div class="message" data-id={id}>
        <span class={`avatar ${handleClass(handle)}`} aria-hidden="true">
          {/[\p{L}\p{N}]/u.exec(handle)?.[0].toUpperCase() ?? "·"}
        </span>
        <div>
          <p class="byline">
            <bdi class={handleClass(handle)}>{handle}</bdi>
            {handle === user && <span class="tag">you</span>}
            {time && <time dateTime={time}>{clock(time)}</time>}
          </p>
          <MessageText text={text} user={user} />
          {queued.length + delivered.length > 0 && (
            <p class="receipt">
              {delivered.length > 0 && <span>✓ Delivered to {delivered.join(", ")}</span>}
              {queued.length > 0 && <span class="warning">◌ Queued for {queued.join(", ")}</span>}
            </p>
          )}
        </div>
      </div>
    </li>
  );
}

export function MessageRow(props: Props): VNode {
  return useMemo(() => draw(props), [props.message, props.previous, props.user, props.receipt]);
}
