// The log streams through the escape stripper into grep, which gives true POSIX regexes in linear time.
import { closeSync, fstatSync, openSync } from "node:fs";
import { Readable } from "node:stream";
import { findProgram, NbsError, readChunks, UsageError, unlessMissing } from "@nbs/core";
import { createStripper } from "nbs-ts";
import { refuseRemote } from "./remote/place.ts";
import { checkWorkerName, logPath, type WorkerId, workerNotFound } from "./worker-id.ts";

export interface SearchLine {
  /** Counts from 1, in the log as plain text. */
  line: number;
  text: string;
  /** False for a line of context. */
  match: boolean;
}

export interface SearchOptions {
  /** Lines before and after each match. The default is 50. */
  context?: number;
  onProgress?: (fraction: number) => void;
}

// grep holds whole lines in memory, so a longer one is broken.
const MAX_LINE_BYTES = 1024 * 1024;
const LINE_FEED = 0x0a;

function* plainText(fd: number, onProgress: SearchOptions["onProgress"]): Generator<Buffer> {
  const stripper = createStripper({ spacing: true });
  const { size } = fstatSync(fd);
  let done = 0;
  let lineBytes = 0;
  for (const chunk of readChunks(fd)) {
    const text = stripper.push(chunk);
    const lastBreak = text.lastIndexOf(LINE_FEED);
    lineBytes = lastBreak < 0 ? lineBytes + text.length : text.length - lastBreak - 1;
    yield text;
    if (lineBytes >= MAX_LINE_BYTES) {
      lineBytes = 0;
      yield Buffer.of(LINE_FEED);
    }
    done += chunk.length;
    onProgress?.(Math.min(1, done / size));
  }
}

function parseLines(numbered: readonly string[]): SearchLine[] {
  return numbered.flatMap((row: string): SearchLine[] => {
    const [label, line, mark] = /^(\d+)([:-])/.exec(row) ?? [];
    return label ? [{ line: Number(line), text: row.slice(label.length), match: mark === ":" }] : [];
  });
}

/** Yields the matching lines and their context, in order and in batches. */
export async function* searchWorkerLog(
  worker: WorkerId,
  regex: string,
  { context = 50, onProgress }: SearchOptions = {},
): AsyncGenerator<SearchLine[]> {
  checkWorkerName(worker.name);
  refuseRemote(worker);
  const program = findProgram("grep", `/usr/bin:/bin:${process.env.PATH}`);
  if (!program) throw new NbsError("Required tool not found: grep. Install it with your system's package manager.");
  const { execa } = await import("execa");
  const fd = unlessMissing(() => openSync(logPath(worker), "r"));
  if (fd === undefined) throw workerNotFound(worker, `No log file found for worker '${worker.name}'`);

  const grep = execa(program, ["-a", "-n", "-E", "-C", String(context), "-e", regex], {
    env: { LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8" },
    extendEnv: false,
    buffer: { stdout: false },
    reject: false,
  });
  const input = Readable.from(plainText(fd, onProgress));
  input.on("error", (error: Error) => grep.kill(error)).pipe(grep.stdin);
  try {
    let unfinished = "";
    for await (const chunk of grep.stdout.setEncoding("utf8")) {
      const rows = `${unfinished}${chunk}`.split("\n");
      unfinished = rows.pop() ?? "";
      yield parseLines(rows);
    }
    const { exitCode, stderr, cause, shortMessage } = await grep;
    if (input.errored) throw input.errored;
    if (exitCode === 2) {
      const why = stderr.replace(/^.*grep: /s, "");
      throw new UsageError(`invalid regex pattern: ${regex} (${why}). Use a POSIX extended regex, as for grep -E.`);
    }
    if (exitCode !== 0 && exitCode !== 1) throw new NbsError(`The search failed: ${shortMessage}`, { cause });
  } finally {
    input.destroy();
    grep.kill();
    closeSync(fd);
  }
}
