import { listFolder, readTextFile, unlessMissing } from "@nbs/core";
import { type BusConfig, configPath, parseConfig } from "./config.ts";
import type { BusEvent } from "./event.ts";
import { scanNames, toBusEvent } from "./pending.ts";
import { listProcessed, totalBytes } from "./processed.ts";

export interface BusInspection {
  config: BusConfig;
  /** The lines of `config.yaml` that cannot be used. */
  configProblems: string[];
  pending: BusEvent[];
  /** The names of files that cannot be read as events. */
  malformed: string[];
  processedBytes: number;
}

/** The state of a bus. Unlike other readers, this clears no stale draft. */
export function inspectBus(dir: string): BusInspection {
  const path = configPath(dir);
  const { config, problems } = parseConfig(unlessMissing(() => readTextFile(path)) ?? "", path);
  const { events, malformed } = scanNames(dir, listFolder(dir));
  const processedBytes = totalBytes(listProcessed(dir));
  return { config, configProblems: problems, pending: events.map(toBusEvent), malformed, processedBytes };
}
