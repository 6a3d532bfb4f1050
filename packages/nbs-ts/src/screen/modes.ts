// Follows the terminal modes that a program sets, so that they can be set on a terminal that
// attaches later, and taken back from one that leaves.

const SEQUENCE = /\x1b(?:\[([?>=<]?)([\d;]{0,64})([hlu]|(?<=>[\d;]*)[mn]| q)|([=>c])|\](4|1[0-2]);(?!(?:\d+;)?\?))/g;
/** A piece at the end of a chunk that may still become one of those. */
const UNFINISHED = /\x1b(?:\[[?>=<]?[\d;]{0,64} ?|\][\d;]{0,8})?$/;

const ALTERNATE_SCREEN = [47, 1047, 1049];
/** Setting these does something once: clears the screen, saves the cursor, or holds back drawing. */
const NOT_REPLAYED = ["?3", "?1048", "?2026"];
/** Wrapping, key repeat and the cursor. */
const ON_BY_DEFAULT = ["?7", "?8", "?25"];
const MAX_TRACKED = 256;

/** The flags of the kitty keyboard protocol. Each screen has its own. */
class KeyboardStack {
  private base = 0;
  private readonly pushed: number[] = [];

  apply(prefix: string, [value = 0, how = 1]: readonly number[]): void {
    if (prefix === ">" && this.pushed.length < MAX_TRACKED) this.pushed.push(value);
    if (prefix === "<") this.pushed.splice(-(value || 1));
    if (prefix !== "=") return;
    const old = this.pushed.at(-1) ?? this.base;
    const flags = how === 2 ? old | value : how === 3 ? old & ~value : value;
    if (this.pushed.length > 0) this.pushed[this.pushed.length - 1] = flags;
    else this.base = flags;
  }

  set(): string {
    return (this.base ? `\x1b[=${this.base}u` : "") + this.pushed.map((flags) => `\x1b[>${flags}u`).join("");
  }

  undo(): string {
    return (this.pushed.length > 0 ? `\x1b[<${this.pushed.length}u` : "") + (this.base ? "\x1b[=0u" : "");
  }
}

export class Modes {
  isAlternate = false;
  /** The settings that differ from a fresh terminal's, oldest first. */
  private readonly changed = new Map<string, { set: string; undo: string }>();
  private mainKeyboard = new KeyboardStack();
  private alternateKeyboard = new KeyboardStack();
  private carried = "";

  push(chunk: Buffer): void {
    if (this.carried === "" && !chunk.includes(0x1b)) return;
    const text = this.carried + chunk.toString("latin1");
    this.carried = UNFINISHED.exec(text.slice(-80))?.[0] ?? "";
    const whole = text.slice(0, text.length - this.carried.length);
    for (const [sequence, prefix = "", parameters = "", final, short, colour] of whole.matchAll(SEQUENCE)) {
      if (final) this.applyCsi(sequence, prefix, parameters.split(";").map(Number), final);
      else if (colour) this.note(`colour ${colour}`, true, "", `\x1b]${100 + Number(colour)}\x1b\\`);
      else if (short === "c") this.reset();
      else this.note("keypad", short === "=", sequence, "\x1b>");
    }
  }

  /** Brings a fresh terminal onto the program's screen, with its keyboard. */
  enterScreen(): string {
    return this.mainKeyboard.set() + (this.isAlternate ? `\x1b[?1049h${this.alternateKeyboard.set()}` : "");
  }

  /** Sets all the other modes. */
  set(): string {
    return [...this.changed.values()].map(({ set }) => set).join("");
  }

  /** Takes back all that `enterScreen`, `set` and the program have done. */
  undo(): string {
    const alternate = this.isAlternate ? `${this.alternateKeyboard.undo()}\x1b[?1049l` : "";
    return alternate + this.mainKeyboard.undo() + [...this.changed.values()].map(({ undo }) => undo).join("");
  }

  private applyCsi(sequence: string, prefix: string, numbers: number[], final: string): void {
    const [first = 0, second = 0] = numbers;
    if (final === "u") (this.isAlternate ? this.alternateKeyboard : this.mainKeyboard).apply(prefix, numbers);
    else if (final === " q") this.note("cursor shape", first !== 0, sequence, "\x1b[0 q");
    else if (prefix === ">")
      this.note(`modify keys ${first}`, final === "m" && second > 0, sequence, `\x1b[>${first}m`);
    else if (prefix === "?" || prefix === "") for (const mode of numbers) this.applyMode(prefix, mode, final === "h");
  }

  private applyMode(prefix: string, mode: number, isOn: boolean): void {
    if (prefix === "?" && ALTERNATE_SCREEN.includes(mode)) {
      this.isAlternate = isOn;
      return;
    }
    const name = prefix + mode;
    const sequence = (on: boolean): string => `\x1b[${name}${on ? "h" : "l"}`;
    const set = NOT_REPLAYED.includes(name) ? "" : sequence(isOn);
    this.note(name, isOn !== ON_BY_DEFAULT.includes(name), set, sequence(!isOn));
  }

  private note(name: string, differs: boolean, set: string, undo: string): void {
    this.changed.delete(name);
    if (differs && this.changed.size < MAX_TRACKED) this.changed.set(name, { set, undo });
  }

  private reset(): void {
    this.changed.clear();
    this.isAlternate = false;
    this.mainKeyboard = new KeyboardStack();
    this.alternateKeyboard = new KeyboardStack();
  }
}
