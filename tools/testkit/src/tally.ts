/** The part of vitest's JSON report that is counted. */
export interface VitestReport {
  testResults: { status: string; assertionResults: { status: string }[] }[];
}

export interface VitestRun {
  exitCode: number;
  /** Missing where vitest ended before it wrote one. */
  report?: VitestReport;
}

export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

/** A failure outside any test (a file that does not load, a stray rejection, a crash) counts as one too. */
export function tally(runs: readonly VitestRun[]): Tally {
  const total = { passed: 0, failed: 0, skipped: 0 };
  for (const { exitCode, report } of runs) {
    let failed = 0;
    for (const file of report?.testResults ?? []) {
      const count = (wanted: string): number => file.assertionResults.filter(({ status }) => status === wanted).length;
      total.passed += count("passed");
      total.skipped += file.assertionResults.length - count("passed") - count("failed");
      failed += count("failed") || Number(file.status === "failed");
    }
    total.failed += failed || Number(exitCode !== 0 || !report);
  }
  return total;
}

export function formatTally({ passed, failed, skipped }: Tally): string {
  return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}
