import { createFileAtomic, ensureFolder } from "@nbs/core";
import { configPath } from "./config.ts";
import { ensureProcessedFolder, isFile } from "./folder.ts";

const NEW_CONFIG = `# NBS Event Bus Configuration
# dedup-window: seconds for which a pending event blocks another of its source and type (0 is off)
# ack-timeout: seconds after which a pending event counts as stale (0 is off)
# pythia-interval: decisions logged between two pythia checkpoints
# retention-max-bytes: how much of processed/ is kept

dedup-window: 300
ack-timeout: 120
pythia-interval: 10
retention-max-bytes: 16777216
`;

/** Makes whatever is missing of a bus. Its events and an existing `config.yaml` are kept. */
export function createBus(dir: string): { wroteConfig: boolean } {
  ensureFolder(dir);
  ensureProcessedFolder(dir);
  return { wroteConfig: !isFile(configPath(dir)) && createFileAtomic(configPath(dir), NEW_CONFIG) };
}
