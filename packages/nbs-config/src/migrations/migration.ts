/** What a migration has to do to one file. A file that it cannot handle is kept, with the reason. */
export type Step = { file: string; apply?(): void; fault?: string };

export interface Migration {
  /** Recorded in the project, so never changed or reused. */
  id: string;
  summary: string;
  /** One step for each file that it is about; one that needs nothing has no `apply`. Each must be safe to repeat. */
  plan(root: string): Step[];
}

export interface MigrationReport {
  id: string;
  summary: string;
  /** `current`: nothing to do. `pending`: found by a dry run. `incomplete`: it will be tried again. */
  status: "current" | "pending" | "applied" | "incomplete";
  /** The files that were changed, or would be. */
  files: string[];
  skipped: { file: string; reason: string }[];
}
