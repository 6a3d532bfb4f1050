// Cuts what a terminal sends into keys, pastes and wheel turns, wherever its chunks happen to end.
// node:readline names the keys. It knows no mouse or reports, and would type their tails, so the cutting is done here.
import { EventEmitter } from "node:events";
import { emitKeypressEvents, type Key } from "node:readline";
import type { KeyEvent } from "./keys.ts";

const ESC = "\x1b";
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
const LONGEST_SEQUENCE = 4096;

// Each of these matches what follows an ESC. Some terminals send Alt-Left as ESC and Left.
const REPORT_START = String.raw`(?:\]\d|P[\d>!=]|_G)[^\x07\x1b]*`;
const WHOLE = new RegExp(
  String.raw`^(?:\x1b\[[CD]|\[M[^]{3}|\[\[[A-E]|\[(?![M[])[0-?]*[ -/]*[@-~]|O\d?[A-Za-z]|${REPORT_START}(?:\x07|\x1b\\))`,
);
const BEGUN = new RegExp(String.raw`^(?:\x1b\[?|\[M[^]{0,2}|\[\[|\[[0-?]*[ -/]*|O\d?|[\]P_]|${REPORT_START}\x1b?)?$`);
const WITH_ALT = /^[A-Za-z\d\r\b\x7f]/;
const KEY_SEQUENCE = /^(?:\[\d{0,2}(?:;\d)?[A-DFHZa-d~^]|O\d?[A-Za-z]|\[\[[A-E])$/;
// Enter with a modifier, as terminals with extended keys send it.
const MODIFIED_ENTER = /^\[(?:13;[2-8]u|27;[2-8];13~)$/;

function key(name: string, text = ""): Extract<KeyEvent, { kind: "key" }> {
  return { kind: "key", name, ctrl: false, meta: false, shift: false, text };
}

function named(sequence: string): KeyEvent[] {
  const events: KeyEvent[] = [];
  const stream = new EventEmitter();
  emitKeypressEvents(stream as NodeJS.ReadableStream);
  stream.on("keypress", (_text: unknown, { name, ctrl = false, meta = false, shift = false }: Key) => {
    if (name !== undefined && name !== "undefined") events.push({ ...key(name), ctrl, meta, shift });
  });
  stream.emit("data", sequence);
  return events;
}

function eventsOfCharacter(character: string): KeyEvent[] {
  if (/\p{Cc}/u.test(character)) return named(character);
  const name = character === " " ? "space" : character.toLowerCase();
  return [{ ...key(name, character), shift: /[A-Z]/.test(character) }];
}

function eventsOfSequence(body: string): KeyEvent[] {
  if (MODIFIED_ENTER.test(body)) return [{ ...key("return"), meta: true }];
  if (body.startsWith(ESC)) return [{ ...key(body.endsWith("D") ? "left" : "right"), meta: true }];
  if (KEY_SEQUENCE.test(body)) return named(ESC + body);
  // The bits 4, 8 and 16 of a button are Shift, Alt and Ctrl.
  const button = Number(/^\[<(\d+);\d+;\d+M$/.exec(body)?.[1]) & ~28;
  return button === 64 || button === 65 ? [{ kind: "wheel", direction: button === 64 ? "up" : "down" }] : [];
}

export function pasteOf(text: string): KeyEvent {
  return { kind: "paste", text: text.replace(/\r\n?/g, "\n") };
}

export class KeyDecoder {
  private held = "";
  private pasted: string[] | undefined;

  /** What has begun and not ended. */
  get awaiting(): "escape" | "sequence" | "paste" | undefined {
    if (this.pasted) return "paste";
    if (this.held === "") return undefined;
    return this.held.endsWith(ESC) && this.held.length <= 2 ? "escape" : "sequence";
  }

  push(chunk: string): KeyEvent[] {
    const text = this.held + chunk;
    const events: KeyEvent[] = [];
    let at = 0;
    for (;;) {
      const next = this.pasted ? this.takePaste(this.pasted, text, at, events) : this.takeKey(text, at, events);
      if (next === at) break;
      at = next;
    }
    this.held = text.slice(at);
    return events;
  }

  /** Gives up waiting for the rest. */
  flush(): KeyEvent[] {
    const { awaiting, held, pasted } = this;
    [this.held, this.pasted] = ["", undefined];
    if (pasted) return [pasteOf(pasted.join("") + held)];
    return awaiting === "escape" ? [...held].map(() => key("escape")) : [];
  }

  private takePaste(pasted: string[], text: string, at: number, events: KeyEvent[]): number {
    const end = text.indexOf(PASTE_END, at);
    // The last few characters may be the start of the end mark.
    const safe = end >= 0 ? end : Math.max(at, text.length - PASTE_END.length + 1);
    pasted.push(text.slice(at, safe));
    if (end < 0) return safe;
    events.push(pasteOf(pasted.join("")));
    this.pasted = undefined;
    return end + PASTE_END.length;
  }

  private takeKey(text: string, at: number, events: KeyEvent[]): number {
    const code = text.codePointAt(at);
    if (code === undefined) return at;
    const character = String.fromCodePoint(code);
    if (character !== ESC) {
      events.push(...eventsOfCharacter(character));
      return at + character.length;
    }
    const rest = text.slice(at + 1, at + 1 + LONGEST_SEQUENCE);
    const body = WHOLE.exec(rest)?.[0];
    if (body !== undefined) {
      if (ESC + body === PASTE_START) this.pasted = [];
      else events.push(...eventsOfSequence(body));
      return at + 1 + body.length;
    }
    if (rest.length < LONGEST_SEQUENCE && BEGUN.test(rest)) return at;
    const withAlt = WITH_ALT.test(rest);
    events.push(...(withAlt ? named(ESC + rest.charAt(0)) : [key("escape")]));
    return at + (withAlt ? 2 : 1);
  }
}
