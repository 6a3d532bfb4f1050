import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { unlessMissing } from "@nbs/core";

/** A file's text from a byte on, or `undefined` if it is missing. A negative offset counts from the end. */
export function readFrom(path: string, offset: number): string | undefined {
  const fd = unlessMissing(() => openSync(path, "r"));
  if (fd === undefined) return undefined;
  try {
    const { size } = fstatSync(fd);
    const start = offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size);
    const buffer = Buffer.allocUnsafe(size - start);
    return buffer.toString("utf8", 0, readSync(fd, buffer, 0, buffer.length, start));
  } finally {
    closeSync(fd);
  }
}
