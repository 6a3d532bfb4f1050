import type { Terminal } from "@xterm/headless";

export interface Title {
  /** The window title. */
  title: string;
  /** The width has changed, and the program has not yet cleared its screen and then set a title. */
  isTitleOld: boolean;
}

/** Gives the title as of all that has been played so far. */
export function trackTitle(terminal: Terminal): () => Title {
  let title = "";
  let isTitleOld = false;
  // A title that is logged just after a resize may have been written before the program knew of it.
  let hasRedrawn = true;
  let columns = terminal.cols;
  terminal.onResize(({ cols }): void => {
    if (cols === columns) return;
    columns = cols;
    isTitleOld = true;
    hasRedrawn = false;
  });
  terminal.parser.registerCsiHandler({ final: "J" }, (): boolean => {
    hasRedrawn = true;
    // The emulator still has to erase.
    return false;
  });
  terminal.onTitleChange((text: string): void => {
    title = text;
    if (hasRedrawn) isTitleOld = false;
  });
  return (): Title => ({ title, isTitleOld });
}
