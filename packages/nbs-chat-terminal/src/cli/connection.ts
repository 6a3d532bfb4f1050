import type { TeamSource } from "../source.ts";

/** A team as the command line has found it, wherever it is. */
export interface Connection {
  source: TeamSource;
  /** The folder whose settings apply. */
  settingsRoot: string;
  /** The command that follows the same chat without a terminal. */
  followCommand: string;
}
