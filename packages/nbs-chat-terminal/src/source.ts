// All that the screen knows of a team comes through `TeamSource`, from files here or from a server.
// A method that fails throws an error whose message is fit to show.
import type { TeamView } from "nbs-team";

export interface Message {
  id: number;
  handle: string;
  /** ISO 8601. An old message may have none. */
  time: string | null;
  text: string;
  /** Only a message from another node has one here. */
  key?: string;
}

export interface Page {
  /** Ids count only within one identity. A chat that is made anew has another. */
  identity: string;
  /** Oldest first. */
  messages: Message[];
  hasMore: boolean;
}

/** How far a message has come with each agent that it is meant for. */
export interface Receipt {
  id: number;
  queued: string[];
  delivered: string[];
}

export type News =
  | { kind: "messages"; identity: string; messages: Message[] }
  | { kind: "team"; team: TeamView }
  /** The source cannot be read just now, and is being tried again. `undefined` ends the trouble. */
  | { kind: "trouble"; text: string | undefined };

export type ApprovalAnswer = "yes" | "always" | "no";

/** What a slash command asks of the team. */
export type Action =
  | { kind: "spawn"; slug: string; task: string; role?: string; runtime?: string; worktree?: boolean }
  | { kind: "dismiss"; name: string }
  | { kind: "results"; name: string }
  | { kind: "pause" }
  | { kind: "resume" }
  | { kind: "restart"; handle?: string }
  | { kind: "decisions"; query?: string }
  | { kind: "stories"; story?: string }
  | { kind: "run-story"; story: string; request?: string }
  | { kind: "abort-story"; story: string }
  | { kind: "doctor" };

export interface Login {
  readonly serverUrl: string;
  /** The server has asked for a token, or refused this one. */
  readonly isNeeded: boolean;
  /** Checks a token, stores it and uses it from now on. Gives a report. */
  submit(token: string): Promise<string>;
}

export interface TeamSource {
  /** The chat's name, and where it is if that is elsewhere. */
  title: string;
  /** Who the user is in the chat. */
  handle: string;
  /** Only a server has one. */
  login?: Login;
  /** The newest messages, or those before an id. */
  page(request: { limit: number; beforeId?: number }): Promise<Page>;
  /** The newest messages that hold a text, in any letter case, or that come from a handle; through the archives. */
  find(request: { text?: string; handle?: string; limit: number; beforeId?: number }): Promise<Page>;
  /** Each message after `from`, once and in order; and the team, at once and whenever it or a receipt changes. */
  follow(from: { identity: string; afterId: number }, signal: AbortSignal): AsyncIterable<News>;
  /** Safe to repeat with the same key. The warnings name mentions that reach nobody. */
  send(text: string, key: string): Promise<{ id: number; warnings: string[] }>;
  receipts(identity: string, messages: readonly Message[]): Promise<Receipt[]>;
  answer(approval: string, answer: ApprovalAnswer): Promise<void>;
  /** A member's rendered screen as plain text, at once and whenever it changes. */
  screen(handle: string, signal: AbortSignal): AsyncIterable<string>;
  /** Gives this terminal to a member's session until Ctrl-\. The caller has let go of the terminal. */
  attach(handle: string): Promise<void>;
  /** Gives a report, as plain text. */
  act(action: Action): Promise<string>;
}

export type ThemeName = "dark" | "light" | "high-contrast" | "no-colour";

/** What the program hands to the screen, which runs until the user leaves. */
export interface ScreenOptions {
  source: TeamSource;
  theme: ThemeName;
  saveTheme(theme: ThemeName): Promise<void>;
  /** Calls `show` with each warning that a library would have printed, until the function it returns is called. */
  catchWarnings(show: (text: string) => void): () => void;
}
