import { StringDecoder } from "node:string_decoder";
import { KeyDecoder, pasteOf } from "./decoder.ts";
import type { KeyEvent } from "./keys.ts";

/** How long silence may last, in milliseconds, before what has begun is taken as it stands. */
const PATIENCE = { escape: 40, sequence: 500, paste: 5000 };

/**
 * A terminal that marks no pastes sends one as if it were typed. Nobody types three lines in an instant, but short
 * lines that end with Enter, or begin with a command, may have been typed while the program was busy.
 */
function isUnmarkedPaste(chunk: string): boolean {
  if (chunk.startsWith("/") || /[^\P{Cc}\t\r\n]/u.test(chunk)) return false;
  return chunk.split("\r", 3).length === 3 && (!chunk.endsWith("\r") || chunk.length >= 1024);
}

/** Reports each key, paste and wheel turn until the function that it returns is called. Raw mode is the caller's. */
export function listenToKeys(stdin: NodeJS.ReadableStream, onEvent: (event: KeyEvent) => void): () => void {
  const utf8 = new StringDecoder("utf8");
  const decoder = new KeyDecoder();
  let listening = true;
  let chunks = 0;
  let timer: NodeJS.Timeout | undefined;

  function report(events: KeyEvent[]): void {
    for (const event of events) if (listening) onEvent(event);
  }

  // After a busy spell timers run before input is read, so the rest gets one more turn to arrive.
  function giveUpSoon(): void {
    const seen = chunks;
    setImmediate(() => chunks === seen && report(decoder.flush()));
  }

  function onData(data: Buffer | string): void {
    chunks += 1;
    clearTimeout(timer);
    const chunk = typeof data === "string" ? data : utf8.write(data);
    report(!decoder.awaiting && isUnmarkedPaste(chunk) ? [pasteOf(chunk)] : decoder.push(chunk));
    if (listening && decoder.awaiting) timer = setTimeout(giveUpSoon, PATIENCE[decoder.awaiting]);
  }

  stdin.on("data", onData);
  stdin.resume();
  return () => {
    if (!listening) return;
    listening = false;
    clearTimeout(timer);
    stdin.off("data", onData);
    stdin.pause();
  };
}
