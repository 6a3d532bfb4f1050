// The checker. It is told of every write and how that ended, and later of all that was read:
//
//   exited 0, or there from the start   read exactly once
//   killed                              read at most once
//   failed                              not read
//
// Anything read that is not, byte for byte, the text of some write is torn.
import type { RunResult } from "../testkit/src/sandbox.ts";
import type { Random } from "./random.ts";
import type { Trial } from "./trial.ts";

type Fate = "given" | "done" | "killed" | "failed";

const PIECES = ["word ", "0", "é", "日本語", "🙂", "\n", "\n\n", ": ", "|", "\t", "---", "payload: |", "\\", '"', "$x"];

/** A text that starts with `label` and has a clear end. One in ten spans several disk blocks. */
export function awkwardText(label: string, random: Random): string {
  const length = random.below(10) === 0 ? 2000 + random.below(2000) : random.below(40);
  return `${label} ${Array.from({ length }, () => random.pick(PIECES)).join("")} end`;
}

const brief = (text: string): string => JSON.stringify(text.slice(0, 40));

export class Ledger {
  private readonly fates = new Map<string, Fate>();
  private readonly trial: Trial;
  private readonly where: string;

  constructor(trial: Trial, where: string) {
    this.trial = trial;
    this.where = where;
  }

  /** Texts that were put in place beforehand. They are checked, but not counted as attempted or read. */
  given(texts: readonly string[]): void {
    for (const text of texts) this.fates.set(text, "given");
  }

  /** Records a write. A retry of the same text overrules the earlier try only by succeeding. */
  wrote(text: string, result: Pick<RunResult, "code" | "stderr">): void {
    this.trial.attempt(result, `${this.where}: the write of ${brief(text)}`);
    if (result.code === 0) this.fates.set(text, "done");
    else if (!this.fates.has(text)) this.fates.set(text, result.code === null ? "killed" : "failed");
  }

  /** Records a write that nothing stood in the way of. */
  wroteUnhindered(text: string, result: Pick<RunResult, "code" | "stderr">): void {
    this.wrote(text, result);
    this.trial.require(result.code === 0, `${this.where}: the write of ${brief(text)} failed: ${result.stderr}`);
  }

  /** The texts that a reader who got `texts` has yet to get. */
  owed(texts: readonly string[]): string[] {
    const seen = new Set(texts);
    return [...this.fates].flatMap(([text, fate]) => (["given", "done"].includes(fate) && !seen.has(text) ? text : []));
  }

  /** Checks all that one reader got. */
  check(reader: string, texts: readonly string[]): void {
    const about = (text: string): string => `${this.where}, ${reader}: ${brief(text)}`;
    const seen = new Set<string>();
    for (const text of texts) {
      const fate = this.fates.get(text);
      if (fate === undefined) this.trial.violate("torn", `${about(text)} was never written`);
      else if (seen.has(text)) this.trial.violate("doubled", about(text));
      else if (fate === "failed") this.trial.violate("other", `${about(text)} is there, though its write failed`);
      seen.add(text);
    }
    for (const text of this.owed(texts)) this.trial.violate("lost", about(text));
  }

  /** The last `check`, which also counts what was read. */
  close(reader: string, texts: readonly string[]): void {
    this.check(reader, texts);
    this.trial.count("read", texts.filter((text) => this.fates.get(text) !== "given").length);
  }
}

/** All that a series of readers was shown, less the repeats that a kill excuses. */
export class Deliveries {
  readonly texts: string[] = [];
  private readonly unconfirmed = new Set<string>();
  private readonly trial: Trial;

  constructor(trial: Trial) {
    this.trial = trial;
  }

  add(texts: readonly string[], reader: "finished" | "killed"): void {
    for (const text of texts) {
      if (this.unconfirmed.delete(text)) this.trial.note("repeats after a kill");
      else this.texts.push(text);
    }
    if (reader === "killed") for (const text of texts) this.unconfirmed.add(text);
  }
}
