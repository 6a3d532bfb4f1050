import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Empty } from "../shell/parts.tsx";
import type { Project } from "../state/project.ts";
import { Composer } from "./composer.tsx";
import { Draft } from "./draft.ts";
import { MessageList } from "./message-list.tsx";

/** Behind another view it stays laid out, so that the reader's place is kept. */
export function ChatView({ project, isShown }: { project: Project; isShown: boolean }): VNode {
  const draft = useMemo(() => new Draft(project), [project]);
  const { chat, team } = project;
  return (
    <section class={isShown ? "chat" : "chat behind"} aria-label="Chat">
      {chat && <MessageList key={chat} chat={chat} user={project.handle} />}
      {chat && <Composer project={project} draft={draft} />}
      {!chat && team && (
        <Empty title="This project has no chat">
          Make one with <code>nbs-chat-init --name=dev</code>.
        </Empty>
      )}
    </section>
  );
}
