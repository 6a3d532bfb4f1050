import type { Story } from "../story.ts";

export type StoryEvent =
  /** Something that the user must know before anything runs, such as the project's own commands. */
  | { kind: "note"; text: string }
  | { kind: "started" | "adopted"; stage: string; worker: string; attempt: number }
  /** Its worker waits for a human. */
  | { kind: "waiting"; stage: string; worker: string; text: string }
  | { kind: "checking"; stage: string; text: string }
  | { kind: "passed"; stage: string }
  | { kind: "failed"; stage: string; text: string };

export interface RunContext {
  story: Story;
  /** Aborted by `nbs-pipeline abort`. */
  signal: AbortSignal;
  tell(event: StoryEvent): void;
}
