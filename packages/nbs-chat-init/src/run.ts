// The phases change nothing except through `act`, so a dry run is the same code, and lists the real plan.
import { existsSync } from "node:fs";
import { ensureFolder } from "@nbs/core";
import type { InitOptions, Project } from "./project.ts";

export type InitProgress =
  | { kind: "phase" | "detail"; text: string }
  /** Something that a dry run would have done. */
  | { kind: "planned"; text: string }
  /** The checks have passed, and the work is about to start. */
  | { kind: "checked"; project: Project };

export class Run {
  readonly project: Project;
  readonly options: InitOptions;
  private readonly report: (progress: InitProgress) => void;

  constructor(project: Project, options: InitOptions, report: (progress: InitProgress) => void) {
    this.project = project;
    this.options = options;
    this.report = report;
  }

  phase(text: string): void {
    this.report({ kind: "phase", text });
  }

  /** Says something that is true of a dry run too. */
  observe(text: string): void {
    this.report({ kind: "detail", text });
  }

  /** Says what has been done. A dry run has done nothing. */
  done(text: string): void {
    if (!this.options.dryRun) this.observe(text);
  }

  async act<T>(description: string, action: () => T | Promise<T>): Promise<T | undefined> {
    if (!this.options.dryRun) return action();
    this.report({ kind: "planned", text: description });
    return undefined;
  }

  async makeFolders(...folders: string[]): Promise<void> {
    for (const folder of folders)
      if (!existsSync(folder)) await this.act(`mkdir -p ${folder}`, () => ensureFolder(folder));
  }
}
