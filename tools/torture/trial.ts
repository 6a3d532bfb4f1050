// A trial is one fault run under way: its size, its random choices, its sandboxes and what it has counted.
import { explain } from "@nbs/core";
import type { CommandLine } from "../testkit/src/isolation.ts";
import { type RunResult, Sandbox } from "../testkit/src/sandbox.ts";
import { Random } from "./random.ts";

export const SIZES = ["small", "full"] as const;
export type Size = (typeof SIZES)[number];

export const COUNTS = ["attempted", "exited 0", "read", "kills", "faults"] as const;
export const VIOLATIONS = ["lost", "doubled", "torn", "leaks", "other"] as const;
export type Count = (typeof COUNTS)[number];
export type Violation = (typeof VIOLATIONS)[number];

export interface FaultRun {
  name: string;
  /** What must be above 0 at the end, or the run has shown nothing. */
  mustCount: readonly Count[];
  run(trial: Trial): Promise<void>;
}

const STALL_MS = 180_000;
const STACK_TRACE = /^\s+at .*:\d+:\d+\)?$|^Node\.js v\d|Assertion .* failed|FATAL ERROR/m;

export class Trial {
  readonly counts = new Map<Count | Violation, number>();
  /** Further figures of this run, by label. */
  readonly notes = new Map<string, number>();
  /** One line for each violation. */
  readonly problems: string[] = [];
  readonly random: Random;
  readonly size: Size;
  private readonly boxes = new Set<Sandbox>();
  private stall: NodeJS.Timeout | undefined;
  private isOver = false;

  constructor(size: Size, seed: number) {
    this.size = size;
    this.random = new Random(seed);
  }

  scale(small: number, full: number): number {
    return this.size === "small" ? small : full;
  }

  count(what: Count | Violation, amount: number = 1): void {
    this.counts.set(what, (this.counts.get(what) ?? 0) + amount);
    this.stall?.refresh();
  }

  note(label: string, amount: number = 1): void {
    this.notes.set(label, (this.notes.get(label) ?? 0) + amount);
  }

  violate(kind: Violation, detail: string): void {
    this.count(kind);
    this.problems.push(`${kind}: ${detail}`);
  }

  require(holds: boolean, otherwise: string, kind: Violation = "other"): void {
    if (!holds) this.violate(kind, otherwise);
  }

  /** Counts a command under test. However it ended, it may show no stack trace, and a failure must say why. */
  attempt({ code, stderr }: Pick<RunResult, "code" | "stderr">, what: string): void {
    this.count("attempted");
    if (code === 0) this.count("exited 0");
    else if (code !== null) this.require(stderr.trim() !== "", `${what} exited ${code} without a word`);
    this.requireNoCrash(stderr, what);
  }

  requireNoCrash(stderr: string, what: string): void {
    this.require(!STACK_TRACE.test(stderr), `${what} crashed: ${stderr}`);
  }

  /** A sandbox whose processes and files go when the run ends. */
  sandbox(): Sandbox {
    if (this.isOver) throw new Error("The run is over.");
    const box = new Sandbox();
    this.boxes.add(box);
    return box;
  }

  /** Runs `work` in a sandbox of its own, whose processes and files go afterwards. */
  async inSandbox<T>(work: (box: Sandbox) => Promise<T>): Promise<T> {
    const box = this.sandbox();
    try {
      return await work(box);
    } finally {
      if (this.boxes.delete(box)) await box.dispose();
    }
  }

  /** Never throws: a run that breaks off or hangs is a violation too. */
  async perform({ run, mustCount }: FaultRun): Promise<this> {
    const stalled = new Promise<never>((_, reject) => {
      this.stall = setTimeout(() => reject(new Error(`nothing has happened for ${STALL_MS / 1000} s`)), STALL_MS);
    });
    try {
      await Promise.race([run(this), stalled]);
      for (const what of mustCount) this.require(Boolean(this.counts.get(what)), `the run counted no "${what}"`);
    } catch (error) {
      this.violate("other", `the run broke off: ${explain(error)}`);
    }
    this.isOver = true;
    clearTimeout(this.stall);
    this.stall = undefined;
    for (const box of this.boxes) if (this.boxes.delete(box)) await box.dispose();
    return this;
  }
}

export function inOneSandbox(work: (trial: Trial, box: Sandbox) => Promise<void>): FaultRun["run"] {
  return (trial: Trial) => trial.inSandbox((box) => work(trial, box));
}

export function runLine(box: Sandbox, [program, ...args]: CommandLine, input: string = ""): Promise<RunResult> {
  return box.run(program, args, { input });
}

/** Does `work` for each item, `lanes` at a time. */
export async function inLanes<T>(lanes: number, items: readonly T[], work: (item: T) => Promise<void>): Promise<void> {
  const queue = items.values();
  const lane = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: lanes }, lane));
}

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
