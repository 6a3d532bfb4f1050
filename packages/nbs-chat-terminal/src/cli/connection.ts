import type { TeamSource } from "../source.ts";

/** A team as the command line has found it, wherever it is. */
export interface Connection {
  source: TeamSource;
  /** Throws if there is no use in opening the screen. */
  check(): Promise<unknown>;
  /** The folder whose settings apply. */
  settingsRoot: string;
  /** What to do where there is no terminal. */
  withoutTerminal: string;
}
