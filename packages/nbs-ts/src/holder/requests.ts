// The holder's side of the protocol in ../control.ts. A line that it does not know is passed over.
import { ATOMIC_BYTES, type Size, usableSize } from "../control.ts";

export interface RequestHandlers {
  input(bytes: Buffer): void;
  resize(size: Size): void;
  prompt(seq: number, code: number): void;
}

interface Unfinished {
  pieces: Buffer[];
  expiry: NodeJS.Timeout;
}

/** A sender gives up long before this, so pieces of this age are those of a killed one. */
const ABANDONED_MS = 600_000;

export function requestReader(handlers: RequestHandlers): (chunk: Buffer) => void {
  const unfinished = new Map<string, Unfinished>();
  let rest = "";

  const addPiece = (id: string, piece: Buffer, isLast: boolean): void => {
    const input = unfinished.get(id) ?? { pieces: [], expiry: setTimeout(() => unfinished.delete(id), ABANDONED_MS) };
    input.pieces.push(piece);
    unfinished.set(id, input);
    if (!isLast) return;
    clearTimeout(input.expiry);
    unfinished.delete(id);
    handlers.input(Buffer.concat(input.pieces));
  };

  return (chunk: Buffer): void => {
    const lines = (rest + chunk.toString("latin1")).split("\n");
    rest = (lines.pop() ?? "").slice(-ATOMIC_BYTES);
    for (const line of lines) {
      const [verb, first = "", second = ""] = line.split(" ");
      if (verb === "part" || verb === "input") addPiece(first, Buffer.from(second, "base64"), verb === "input");
      else if (verb === "resize") handlers.resize(usableSize(Number(first), Number(second)));
      else if (verb === "prompt") handlers.prompt(Number(first), Number(second));
    }
  };
}
