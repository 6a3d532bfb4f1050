import type { TeamView } from "nbs-team";
import type { ReactElement } from "react";
import type { TeamSource, ThemeName } from "../../source.ts";
import type { KeyEvent } from "../input/keys.ts";

export interface ChatFilter {
  text?: string;
  handle?: string;
}

/** What a command may see and do. */
export interface CommandContext {
  source: TeamSource;
  team: TeamView | undefined;
  theme: ThemeName;
  /** Changes the whole screen at once, and saves nothing. */
  showTheme(theme: ThemeName): void;
  saveTheme(theme: ThemeName): Promise<void>;
  /** Shows only the messages that match. `undefined` shows all again. */
  setFilter(filter: ChatFilter | undefined): void;
  /** Shows a report of one line, also after the command's panel has gone. */
  notify(text: string, failed: boolean): void;
  /** Tries a source that is offline again at once. */
  reconnect(): void;
  exit(): void;
}

/** What an interactive command's component is given. It has the keyboard until it calls `onDone`. */
export interface PanelProps {
  /** The most that it may take. */
  columns: number;
  rows: number;
  /** Gives a function that ends the listening. The function is the same on every render. */
  onKeys(listener: (event: KeyEvent) => void): () => void;
  /** `unread` is a key that closed the panel and is meant for the draft. */
  onDone(report?: string, unread?: KeyEvent): void;
}

/** A report of one line, a component to mount, or nothing to say. */
export type CommandResult = string | ((props: PanelProps) => ReactElement) | undefined;

export interface Command {
  /** Without the slash. */
  name: string;
  /** Its arguments, for `/help`. */
  usage?: string;
  summary: string;
  /** It changes something, so only its whole name runs it. */
  changes?: boolean;
  /** What its first argument may be. */
  choices?(team: TeamView | undefined): readonly string[];
  /** `rest` is all that follows the name. What it throws is shown, and the draft comes back. */
  run(rest: string, context: CommandContext): CommandResult | Promise<CommandResult>;
}
