import { collectNotes, explain, findRoot } from "@nbs/core";
import type { Place } from "../payload.ts";
import { currentPlace } from "../place.ts";
import { type Check, type CheckResult, type Examination, type Fault, type Finding, fromMessage } from "./check.ts";

type Examinations = Map<string, Examination>;
type Outcome = { did: string } | { failure: string };

async function examine(check: Check, place: Place, installPlace: Place): Promise<Examination> {
  try {
    return await check(place, installPlace);
  } catch (error) {
    const message = `This check could not finish: ${explain(error)}`;
    return {
      summary: "Could not finish",
      faults: [fromMessage("problem", message, "Mend that, and run nbs-doctor again.")],
    };
  }
}

async function examineAll(root: string | undefined): Promise<Examinations> {
  const [place, installPlace] = [currentPlace(findRoot(root)), currentPlace(root)];
  const { CHECKS } = await import("./checks/index.ts");
  const examinations = Object.entries(CHECKS).map(
    async ([name, check]): Promise<[string, Examination]> => [name, await examine(check, place, installPlace)],
  );
  return new Map(await Promise.all(examinations));
}

/** One at a time, as two may change the same file. */
async function runFixes(examinations: Examinations): Promise<Map<string, Outcome>> {
  const outcomes = new Map<string, Outcome>();
  for (const { fix } of [...examinations.values()].flatMap(({ faults }) => faults)) {
    if (!fix || outcomes.has(fix.id)) continue;
    try {
      outcomes.set(fix.id, { did: await fix.run() });
    } catch (error) {
      outcomes.set(fix.id, { failure: explain(error) });
    }
  }
  return outcomes;
}

/** Only the second look decides what counts as fixed. */
function resultOf(
  check: string,
  { summary, faults, isSkipped }: Examination,
  earlier: readonly Fault[],
  outcomes: ReadonlyMap<string, Outcome>,
): CheckResult {
  const fixed = earlier.flatMap(({ level, finding, remedy, fix }): Finding | [] => {
    const outcome = fix && outcomes.get(fix.id);
    if (!outcome || !("did" in outcome) || faults.some((fault) => fault.finding === finding)) return [];
    return { level, finding, remedy, fixed: outcome.did };
  });
  const remaining = faults.map(({ level, finding, remedy, fix }): Finding => {
    const outcome = fix && outcomes.get(fix.id);
    if (!outcome) return { level, finding, remedy };
    const why = "did" in outcome ? `The fix did not help. ${outcome.did}` : `The fix failed: ${outcome.failure}`;
    return { level, finding, remedy: why };
  });
  const [problems, warnings] = [
    remaining.filter(({ level }) => level === "problem"),
    remaining.filter(({ level }) => level === "warning"),
  ];
  const findings = [...problems, ...warnings];
  const status = findings[0]?.level ?? (isSkipped ? "skipped" : "ok");
  return { check, status, summary, findings: [...findings, ...fixed] };
}

/** Runs every check. With `fix`, it mends what is safe to mend, and checks again. It prints nothing. */
export async function runDoctor({ root, fix }: { root?: string; fix?: boolean } = {}): Promise<CheckResult[]> {
  const { result } = await collectNotes(async (): Promise<CheckResult[]> => {
    const first = await examineAll(root);
    const outcomes = fix ? await runFixes(first) : new Map<string, Outcome>();
    const last = outcomes.size > 0 ? await examineAll(root) : first;
    return [...last].map(([name, now]) => resultOf(name, now, first.get(name)?.faults ?? [], outcomes));
  });
  return result;
}
