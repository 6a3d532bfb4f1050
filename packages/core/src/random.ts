import { closeSync, openSync, readSync } from "node:fs";

/** Random lower-case hex digits. From the kernel, as node:crypto takes milliseconds to load. */
export function randomHex(digits: number): string {
  const bytes = Buffer.alloc(Math.ceil(digits / 2));
  const fd = openSync("/dev/urandom", "r");
  try {
    readSync(fd, bytes);
  } finally {
    closeSync(fd);
  }
  return bytes.toString("hex").slice(0, digits);
}
