// Removes escape sequences and control bytes, except LF and tab, from a stream of bytes. It keeps
// a few numbers between chunks and never the bytes. A sequence that is never finished ends at the
// next line end or escape, or at a length that no real one has.

export interface StripperOptions {
  /** Cursor moves along a row become a space, and moves to another row a line end. */
  spacing?: boolean;
}

export interface Stripper {
  push(chunk: Buffer): Buffer;
  /** How many of the last bytes pushed belong to a sequence that is not finished yet. */
  readonly pending: number;
}

const TEXT = 0;
const ESCAPE = 1;
/** After `ESC (` and the like, up to the final byte. */
const INTERMEDIATE = 2;
const CSI = 3;
/** OSC, DCS and APC. Their `ESC \` needs no state: it is an escape of its own. */
const STRING = 4;

const [BEL, TAB, LF, CR, ESC, SPACE, DEL] = [0x07, 0x09, 0x0a, 0x0d, 0x1b, 0x20, 0x7f];
const MAX_SEQUENCE = 256;
const MAX_STRING = 65_536;

const bytesOf = (characters: string): ReadonlySet<number> => new Set(Buffer.from(characters));
const STRING_OPENERS = bytesOf("]P_");
const ALONG_ROW = bytesOf("CG`a");
const UP_OR_DOWN = bytesOf("ABEFe");
const TO_ROW = bytesOf("Hfd");

class EscapeStripper implements Stripper {
  pending = 0;
  private state = TEXT;
  /** The first parameter of the CSI being read, and whether more digits may follow. */
  private parameter = 0;
  private inParameter = false;
  /** The row last moved to; 0 if the cursor may have left it. */
  private row = 0;
  private lastByte = LF;
  private readonly spacing: boolean;

  constructor(spacing: boolean) {
    this.spacing = spacing;
  }

  push(chunk: Buffer): Buffer {
    const out = Buffer.allocUnsafe(chunk.length);
    const end = chunk.length;
    let length = 0;
    for (let at = 0; at < end; ) {
      if (this.state !== TEXT) {
        const gap = this.step(chunk[at] as number);
        if (gap !== undefined) at++;
        if (gap === SPACE || (gap === LF && (length ? out[length - 1] : this.lastByte) !== LF)) out[length++] = gap;
        continue;
      }
      // Nearly all bytes pass through this loop, where literals for SPACE and DEL save a look-up each.
      let byte = chunk[at++] as number;
      while (byte >= 0x20 && byte !== 0x7f && at < end) {
        out[length++] = byte;
        byte = chunk[at++] as number;
      }
      if (byte >= SPACE ? byte !== DEL : byte === TAB || byte === LF) out[length++] = byte;
      if (byte === LF) this.row = 0;
      if (byte === ESC) {
        this.state = ESCAPE;
        this.pending = 1;
      }
    }
    if (length > 0) this.lastByte = out[length - 1] as number;
    return out.subarray(0, length);
  }

  /** Takes a byte of a sequence. Gives the gap that it stands for, 0 for none, or `undefined` if it is not part of it. */
  private step(byte: number): number | undefined {
    this.pending++;
    if (this.state === STRING) {
      if (byte === BEL) return this.finish(0);
      return byte === ESC || byte === LF || byte === CR || this.pending > MAX_STRING ? this.finish(undefined) : 0;
    }
    if (byte < SPACE || byte >= DEL || this.pending > MAX_SEQUENCE) return this.finish(undefined);
    if (this.state === CSI) {
      if (byte >= 0x40) return this.finish(this.spacing ? this.gapFor(byte) : 0);
      this.inParameter &&= byte >= 0x30 && byte <= 0x39;
      if (this.inParameter) this.parameter = this.parameter * 10 + byte - 0x30;
    } else if (byte < 0x30) {
      this.state = INTERMEDIATE;
    } else if (this.state === ESCAPE && byte === 0x5b) {
      this.state = CSI;
      this.parameter = 0;
      this.inParameter = true;
    } else if (this.state === ESCAPE && STRING_OPENERS.has(byte)) {
      this.state = STRING;
    } else {
      return this.finish(0);
    }
    return 0;
  }

  private finish(gap: number | undefined): number | undefined {
    this.state = TEXT;
    this.pending = 0;
    return gap;
  }

  private gapFor(final: number): number {
    if (ALONG_ROW.has(final)) return SPACE;
    if (!TO_ROW.has(final) && !UP_OR_DOWN.has(final)) return 0;
    const from = this.row;
    this.row = TO_ROW.has(final) ? this.parameter || 1 : 0;
    return this.row !== 0 && this.row === from ? SPACE : LF;
  }
}

export function createStripper({ spacing = false }: StripperOptions = {}): Stripper {
  return new EscapeStripper(spacing);
}
