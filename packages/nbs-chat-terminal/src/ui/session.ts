// All that the screen remembers. It lives outside React, so each key acts on what the key before it left.
import type { TeamView } from "nbs-team";
import type { ReactElement } from "react";
import type { News, ScreenOptions, TeamSource, ThemeName } from "../source.ts";
import { Chat } from "./chat/chat.ts";
import { Outbox } from "./chat/outbox.ts";
import type { PanelProps } from "./commands/command.ts";
import { type Editor, emptyEditor, withDraft } from "./input/editor.ts";
import type { KeyEvent } from "./input/keys.ts";
import { reasonOf } from "./line.ts";
import { Notices } from "./notices.ts";
import type { Reader } from "./reader.ts";
import { Approvals } from "./team/approvals.ts";
import { LiveScreen } from "./team/live-screen.ts";
import { withTitle } from "./terminal/title.ts";

/** What the session asks of the program around it. */
export interface Host {
  changed(): void;
  exit(): void;
  press(event: KeyEvent): void;
  ring(): void;
  repaint(): void;
  reconnect(): void;
  suspend(): void;
  /** Says whether the program now gets the mouse. */
  toggleMouse(): boolean;
  /** Gives the terminal away for the time of the work. */
  lend(work: () => Promise<void>): Promise<void>;
}

export interface Panel extends Pick<PanelProps, "onKeys" | "onDone"> {
  key: number;
  Component(props: PanelProps): ReactElement;
  listeners: Set<(event: KeyEvent) => void>;
}

export class Session {
  readonly source: TeamSource;
  readonly notices: Notices;
  readonly chat: Chat;
  readonly outbox: Outbox;
  readonly approvals = new Approvals();
  /** The names of the commands that are still at work. */
  readonly running: string[] = [];
  theme: ThemeName;
  team: TeamView | undefined;
  trouble: string | undefined;
  editor: Editor = emptyEditor();
  panel: Panel | undefined;
  reader: Reader | undefined;
  live: LiveScreen | undefined;
  /** The height of the chat in the last frame. */
  pageRows = 1;
  /** Set for a moment after Enter has closed a request. */
  bounce: NodeJS.Timeout | undefined;
  isLeaving = false;
  private needs = new Set<string>();

  constructor(
    readonly options: ScreenOptions,
    readonly host: Host,
  ) {
    this.source = options.source;
    this.theme = options.theme;
    this.notices = new Notices(host.changed);
    this.chat = new Chat(this.source, this.notices, host.changed);
    this.outbox = new Outbox(this.source, this.notices, (hasFailed): void => {
      if (this.isLeaving && !hasFailed) host.exit();
      this.isLeaving = false;
      this.restoreUnsent();
      host.changed();
    });
  }

  hear(news: News): void {
    if (news.kind === "messages") {
      this.chat.receive(news.identity, news.messages);
      this.chat.trim();
    } else {
      if (news.kind === "team") this.meet(news.team);
      else this.trouble = news.text;
      this.chat.refresh();
    }
    this.host.changed();
  }

  restoreUnsent(): void {
    const text = this.editor.text === "" ? this.outbox.takeBack() : undefined;
    if (text !== undefined) this.editor = withDraft(this.editor, text);
  }

  /** Waits for what is being sent, unless it is asked twice. */
  leave(): void {
    if (this.isLeaving || this.outbox.sending.length === 0) this.host.exit();
    this.isLeaving = true;
  }

  watch(handle: string | undefined): void {
    if (handle === this.live?.handle) return;
    this.live?.close();
    this.live = handle === undefined ? undefined : new LiveScreen(this.source, handle, this.host.changed);
  }

  attach(handle: string): void {
    this.watch(undefined);
    this.host
      .lend(() => withTitle(`Ctrl-\\ returns to the chat · ${handle}`, () => this.source.attach(handle)))
      .then(() => this.notices.add("muted", `Back from ${handle}. Ctrl-\\ is the way back here.`))
      .catch((error: unknown) => this.notices.add("bad", reasonOf(error)));
  }

  private meet(team: TeamView): void {
    this.team = team;
    this.approvals.update(team.approvals);
    const needs = new Set([
      ...team.approvals.map(({ id }) => id),
      // An agent is blocked on its request a moment longer than that is open, which is no new need.
      ...otherNeeds(team).map(({ text }) => /\(approval (\S+)\)$/.exec(text)?.[1] ?? text),
    ]);
    if ([...needs].some((need) => !this.needs.has(need))) this.host.ring();
    this.needs = needs;
  }
}

/** What needs a human, apart from approvals. */
export function otherNeeds(team: TeamView | undefined): TeamView["attention"] {
  return (
    team?.attention.filter(({ needs_human, command }) => needs_human && !command.startsWith("nbs-agent approve ")) ?? []
  );
}
