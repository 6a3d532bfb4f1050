// Finds Ctrl-\ among the keys. It is one byte, unless the program has asked the terminal for the
// kitty keyboard protocol (CSI 92;5u) or for modifyOtherKeys (CSI 27;5;92~).

const CANDIDATE = /\x1c|\x1b\[(?:200~|201~|27;(\d+);92~|(?:92(?::\d*){0,2}|\d+:\d*:92);(\d+)(?::[12])?(?:;[\d:]*)?u)/g;
const UNFINISHED = /\x1b\[[\d:;]{0,32}$/;
const CONTROL = 4;
const CAPS_AND_NUM_LOCK = 64 | 128;

export interface Keys {
  /** What goes to the session. */
  typed: Buffer;
  detach: boolean;
}

export class KeyReader {
  private held = "";
  private isPasting = false;

  push(chunk: Buffer): Keys {
    const text = this.held + chunk.toString("latin1");
    const upTo = (end: number): Buffer => Buffer.from(text.slice(0, end), "latin1");
    this.held = "";
    for (const { 0: key, 1: xterm, 2: kitty, index } of text.matchAll(CANDIDATE)) {
      if (key === "\x1b[200~" || key === "\x1b[201~") this.isPasting = key === "\x1b[200~";
      const isDetach = key === "\x1c" || ((Number(xterm ?? kitty) - 1) & ~CAPS_AND_NUM_LOCK) === CONTROL;
      // On its own the key is no part of a paste, and must work after one that was never closed.
      if (isDetach && (!this.isPasting || key === text)) return { typed: upTo(index), detach: true };
    }
    this.held = UNFINISHED.exec(text)?.[0] ?? "";
    return { typed: upTo(text.length - this.held.length), detach: false };
  }

  /** The start of a sequence that was kept back for its end. Call it if nothing follows soon. */
  release(): Buffer {
    const bytes = Buffer.from(this.held, "latin1");
    this.held = "";
    return bytes;
  }
}
