import type { WrittenDigest } from "./write.ts";

/** The field names are promised to scripts, so they are spelt out here. */
export function digestJson(digest: WrittenDigest): unknown {
  const { path, since = null, until } = digest;
  return {
    path,
    since,
    until,
    attention: digest.attention.map(({ needsHuman, text, command }) => ({ needs_human: needsHuman, text, command })),
    decisions: digest.decisions.map(({ id, time, log, summary, status, participants, rationale, supersededBy }) => ({
      id,
      time,
      log,
      summary,
      status,
      participants,
      rationale,
      superseded_by: supersededBy,
    })),
    workers: digest.workers.map(({ name, outcome, dismissed, oneShot, time = null, task, report, taskFile }) => ({
      name,
      outcome,
      dismissed,
      one_shot: oneShot,
      time,
      task,
      report,
      task_file: taskFile,
    })),
    lifecycle: digest.lifecycle.map((event) => ({ ...event, reason: event.reason ?? null })),
    approvals: digest.approvals.map((approval) => ({ ...approval, reason: approval.reason ?? null })),
    tokens: digest.tokens.map(({ oneShot: _, ...use }) => use),
  };
}
