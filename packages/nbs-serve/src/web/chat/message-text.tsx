import type { ComponentChild, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Revealed } from "../shell/revealed.tsx";
import { counted } from "../text.ts";

// The rule of nbs-chat: what stands before the `@` tells a mention from a mail address.
const MENTION = /((?<![A-Za-z0-9._+-])@[A-Za-z0-9_-]+)/;
const FOLD = { lines: 12, characters: 1200 };
/** Past this many, marks would only slow the page down. */
const MAX_MARKS = 200;

/** The start of a text that is long enough to be worth folding. */
function opening(text: string): string | undefined {
  const start = text.slice(0, FOLD.characters).split("\n").slice(0, FOLD.lines).join("\n");
  const rest = text.slice(start.length);
  return rest.length > 300 || rest.split("\n").length > 4 ? start.replace(/[\ud800-\udbff]$/, "") : undefined;
}

function marked(text: string, user: string): ComponentChild[] {
  const parts = text.split(MENTION);
  const rest = parts.splice(MAX_MARKS * 2).join("");
  return [...parts, rest].map((part, index) => {
    if (index % 2 === 0 || index === parts.length) return <Revealed key={index} text={part} />;
    return (
      <mark key={index} class={part === `@${user}` ? "mention of-user" : "mention"}>
        {part}
      </mark>
    );
  });
}

export function MessageText({ text, user }: { text: string; user: string }): VNode {
  const [isOpen, setOpen] = useState(false);
  const start = useMemo(() => opening(text), [text]);
  const shown = start === undefined || isOpen ? text : `${start}…`;
  const content = useMemo(() => marked(shown, user), [shown, user]);
  const size = (): string => {
    const lines = text.split("\n").length;
    return lines > FOLD.lines ? counted(lines, "line") : counted(text.length, "character");
  };
  return (
    <>
      <p class="text" dir="auto">
        {content}
      </p>
      {start !== undefined && (
        <button type="button" class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? "Show less" : `Show all ${size()}`}
        </button>
      )}
    </>
  );
}
