// Every fault run. One that is listed here is part of tools/torture.sh and, at its small size, of the tests.
import { DAMAGE_RUNS } from "./runs/damage.ts";
import { DISK_ERROR_RUNS } from "./runs/disk-errors.ts";
import { FLOOD_RUNS } from "./runs/floods.ts";
import { FULL_DISK_RUN } from "./runs/full-disk.ts";
import { LIMITS_RUN } from "./runs/limits.ts";
import { READER_KILL_RUNS } from "./runs/reader-kills.ts";
import { RELAY_RUNS } from "./runs/relay.ts";
import { SESSION_RUNS } from "./runs/sessions.ts";
import { TEAM_RUN } from "./runs/team.ts";
import { WORKER_ERROR_RUNS } from "./runs/worker-errors.ts";
import { WRITER_KILL_RUNS } from "./runs/writer-kills.ts";
import type { FaultRun } from "./trial.ts";

export const RUNS: readonly FaultRun[] = [
  ...FLOOD_RUNS,
  ...WRITER_KILL_RUNS,
  ...READER_KILL_RUNS,
  ...DISK_ERROR_RUNS,
  ...WORKER_ERROR_RUNS,
  ...DAMAGE_RUNS,
  ...SESSION_RUNS,
  FULL_DISK_RUN,
  LIMITS_RUN,
  TEAM_RUN,
  ...RELAY_RUNS,
];
