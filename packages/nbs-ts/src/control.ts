// The holder takes requests on control.fifo, one per line. Each line is short enough for the kernel
// to write in one piece, so writers need no lock, and a killed one leaves no half line.
//
//   part <id> <base64>     a piece of input, kept back
//   input <id> <base64>    its last piece: all the pieces with this id go to the terminal together
//   resize <columns> <rows>
//   prompt <seq> <code>    the session's shell has finished a command
import { randomHex } from "@nbs/core";

export interface Size {
  columns: number;
  rows: number;
}

export const FIRST_SIZE: Size = { columns: 80, rows: 24 };
/** The most that one write to a pipe delivers whole. */
export const ATOMIC_BYTES: number = process.platform === "linux" ? 4096 : 512;
const PIECE_BYTES = ((ATOMIC_BYTES - 32) / 4) * 3;

/** A size that both the terminal and the emulator can take. Some terminals report 0 by 0. */
export function usableSize(columns: number, rows: number): Size {
  const fit = (value: number, fallback: number): number => (value >= 2 ? Math.min(Math.floor(value), 1000) : fallback);
  return { columns: fit(columns, FIRST_SIZE.columns), rows: fit(rows, FIRST_SIZE.rows) };
}

export function slices(bytes: Buffer, length: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / length) }, (_, at) =>
    bytes.subarray(at * length, (at + 1) * length),
  );
}

export function inputRequests(bytes: Buffer): Buffer[] {
  const id = randomHex(12);
  return slices(bytes, PIECE_BYTES).map((piece, index, all) =>
    Buffer.from(`${index === all.length - 1 ? "input" : "part"} ${id} ${piece.toString("base64")}\n`),
  );
}

export function resizeRequest({ columns, rows }: Size): Buffer {
  return Buffer.from(`resize ${columns} ${rows}\n`);
}
