import { closeSync, constants, fstatSync, openSync } from "node:fs";
import { failure, NbsError, readableText, readLimited, unlessMissing } from "@nbs/core";
import { type ParsedFile, parseSettings } from "./parse.ts";

/** The bytes of a file, or `undefined` if there is none. */
export function readBytes(path: string): Buffer | undefined {
  let fd: number | undefined;
  try {
    // A cloned project can link to a pipe or a terminal, which must not make a command wait.
    fd = unlessMissing(() => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY));
    if (fd === undefined) return undefined;
    if (!fstatSync(fd).isFile()) throw new NbsError(`${path} is not a plain file. Move it aside.`);
    return readLimited(fd, `file ${path}`);
  } catch (error) {
    throw failure(`Cannot read ${path}`, error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

export function parseBytes(bytes: Buffer, path: string): ParsedFile {
  return parseSettings(readableText(bytes).replace(/\r\n?/g, "\n"), path);
}

export function readSettingsFile(path: string): ParsedFile | undefined {
  const bytes = readBytes(path);
  return bytes && parseBytes(bytes, path);
}
