import type { CommandContext, CommandResult } from "./commands/command.ts";
import { interpret } from "./commands/table.ts";
import { withDraft } from "./input/editor.ts";
import { reasonOf } from "./line.ts";
import { Reader } from "./reader.ts";
import type { Panel, Session } from "./session.ts";

const SHORT_REPORT = { lines: 3, characters: 240 };

let panels = 0;

function contextOf(session: Session): CommandContext {
  const { source, host, options } = session;
  return {
    source,
    get team(): CommandContext["team"] {
      return session.team;
    },
    theme: session.theme,
    showTheme(theme): void {
      session.theme = theme;
      host.changed();
    },
    saveTheme: (theme): Promise<void> => options.saveTheme(theme),
    setFilter(filter): void {
      session.chat.setFilter(filter);
      host.changed();
    },
    notify: (text, failed): void => session.notices.add(failed ? "bad" : "good", text),
    reconnect: (): void => host.reconnect(),
    exit: (): void => session.leave(),
  };
}

function show(session: Session, name: string, result: CommandResult): void {
  if (typeof result === "function") {
    const listeners: Panel["listeners"] = new Set();
    const panel: Panel = {
      key: panels++,
      Component: result,
      listeners,
      onKeys(listener): () => void {
        listeners.add(listener);
        return (): void => void listeners.delete(listener);
      },
      onDone(report, unread): void {
        if (session.panel === panel) session.panel = undefined;
        show(session, name, report);
        if (unread) session.host.press(unread);
      },
    };
    session.panel = panel;
  } else if (result) {
    const isShort = result.length <= SHORT_REPORT.characters && result.trim().split("\n").length <= SHORT_REPORT.lines;
    if (isShort) session.notices.add("muted", result);
    else session.reader = new Reader(`/${name}`, result);
  }
  session.host.changed();
}

/** Sends a message or runs a command. A command that fails gives the draft back. */
export async function submit(session: Session, text: string): Promise<void> {
  const { notices, chat, running } = session;
  notices.clear();
  try {
    const meant = interpret(text);
    if (meant.kind === "message") {
      chat.setFilter(undefined);
      chat.showNewest();
      return session.outbox.send(meant.text);
    }
    const { name } = meant.command;
    const result = meant.command.run(meant.rest, contextOf(session));
    if (!(result instanceof Promise)) return show(session, name, result);
    running.push(name);
    show(session, name, await result.finally(() => running.splice(running.indexOf(name), 1)));
  } catch (error) {
    if (session.editor.text === "") session.editor = withDraft(session.editor, text);
    notices.add("bad", reasonOf(error));
  }
}
