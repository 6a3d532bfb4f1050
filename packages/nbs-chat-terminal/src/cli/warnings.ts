import { divertNotes, note } from "@nbs/core";
import type { ScreenOptions } from "../source.ts";

export interface HeldWarnings {
  catchWarnings: ScreenOptions["catchWarnings"];
  /** Gives stderr back, and prints there what no screen has shown. */
  release(): void;
}

/** Keeps all warnings off stderr from now on. Those that come before the screen is up wait for it. */
export function holdWarnings(): HeldWarnings {
  const waiting: string[] = [];
  const said = new Set<string>();
  let show: ((text: string) => void) | undefined;
  const pass = (line: string): void => {
    if (show) show(line.replace(/^warning: /i, ""));
    else waiting.push(line);
  };
  const take = (line: string): void => {
    // A damaged line is met at every read, and archiving needs nobody's attention.
    if (said.has(line) || line.startsWith("nbs-chat: archived ")) return;
    said.add(line);
    pass(line);
  };
  const undivert = divertNotes(take);
  const printers = process.listeners("warning");
  const onWarning = ({ message }: Error): void => take(`Warning: ${message}`);
  process.removeAllListeners("warning").on("warning", onWarning);

  return {
    catchWarnings(next: (text: string) => void): () => void {
      show = next;
      for (const line of waiting.splice(0)) pass(line);
      return (): void => {
        show = undefined;
      };
    },
    release(): void {
      undivert();
      process.off("warning", onWarning);
      for (const printer of printers) process.on("warning", printer);
      for (const line of waiting.splice(0)) note(line);
    },
  };
}
