import { lstatSync } from "node:fs";
import { join } from "node:path";
import { createProgress, failure, listFolder, removeFile, removeStaleDrafts, syncFolder } from "@nbs/core";
import { readBusConfig } from "./config.ts";
import { isEventName, microsecondsOf } from "./event-name.ts";
import { processedFolder } from "./folder.ts";

export interface ProcessedFile {
  path: string;
  bytes: number;
  microseconds: number;
}

export interface PruneResult {
  pruned: number;
  remainingBytes: number;
  maxBytes: number;
}

export function listProcessed(dir: string): ProcessedFile[] {
  const folder = processedFolder(dir);
  const names = listFolder(folder).filter(isEventName);
  return names.flatMap((name): ProcessedFile[] => {
    const path = join(folder, name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return [];
    return [{ path, bytes: stats.size, microseconds: microsecondsOf(name) ?? stats.mtimeMs * 1000 }];
  });
}

export function totalBytes(files: readonly ProcessedFile[]): number {
  return files.reduce((sum, file) => sum + file.bytes, 0);
}

/** Deletes acknowledged events, oldest first, until they fit. The default is the bus's `retention-max-bytes`. */
export function prune(dir: string, maxBytes: number = readBusConfig(dir).retentionMaxBytes): PruneResult {
  const progress = createProgress();
  try {
    removeStaleDrafts(dir);
    const files = listProcessed(dir).sort((a, b) => a.microseconds - b.microseconds);
    let remainingBytes = totalBytes(files);
    let pruned = 0;
    for (const file of files) {
      if (remainingBytes <= maxBytes) break;
      if (removeFile(file.path)) pruned++;
      remainingBytes -= file.bytes;
      progress.update(`Pruned ${pruned} events`);
    }
    if (pruned > 0) syncFolder(processedFolder(dir));
    return { pruned, remainingBytes, maxBytes };
  } catch (error) {
    throw failure("cannot prune", error);
  } finally {
    progress.clear();
  }
}
