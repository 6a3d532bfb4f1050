import { readFileSync } from "node:fs";
import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { appendToLog, newTaskText, readLog, readState, setField } from "../src/task-text.ts";

const NAME = "job-0a1b";
const HAND_WRITTEN =
  "# Worker\n\n## Task\n\nState: failed\nCafé.\n\n## Status\n\nState: completed\n\n## Log\n\nDone.\n\n## Notes\n\nMine.\n";

const misleading = fc
  .array(
    fc.oneof(
      fc.constantFrom("## Status", "## Log", "## Tooling", "State: failed", "Completed: never", "```", "", "$& $1"),
      fc.constant(newTaskText("other-ffff", "nested", "then")),
      fc.string(),
    ),
  )
  .map((lines) => lines.join("\n"));

test("no description or note can pose as the Status or Log, or is changed by an edit", () => {
  fc.assert(
    fc.property(misleading, misleading, (description, note) => {
      const fresh = newTaskText(NAME, description, "now");
      expect(readState(NAME, fresh)).toBe("running");
      expect(readLog(NAME, fresh)).toBe("## Log\n\n[Worker appends findings here]\n");
      const edited = setField(NAME, appendToLog(NAME, fresh, `${note}\nlast`), "State", "escalated");
      expect(readState(NAME, edited)).toBe("escalated");
      expect(edited).toContain(`## Task\n\n${description}\n\n## Tooling`);
      expect(readLog(NAME, edited)).toBe(`## Log\n\n${note.replace(/^## /gm, " ## ")}\nlast\n`);
    }),
    SEEDED,
  );
});

test("whatever a file holds, a State that was set reads back", () => {
  fc.assert(
    fc.property(misleading, (text) => {
      expect(readState(NAME, setField(NAME, text, "State", "dismissed"))).toBe("dismissed");
    }),
    SEEDED,
  );
});

test.each([
  ["state: Completed", "completed"],
  ["STATE:completed   # all green", "completed"],
  ["- **State:** `failed` <!-- no network -->", "failed"],
  ["**State**: escalated (need a key)", "escalated"],
  ["\tState :\u00a0Completed.", "completed"],
  ["State: completed 3 of 5", "completed 3 of 5"],
  ["State: In Review", "In Review"],
  ["State:", "unknown"],
  ["Estate: completed", "unknown"],
])("%j reads as %s", (line, state) => {
  expect(readState(NAME, `## Task\nState: running\n## status\n${line}\n## Log\nState: running\n`)).toBe(state);
});

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["a BOM and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("a hand-written file in %s reads, and dismiss changes only its own lines", async (_, save) => {
  const box = createSandbox();
  const path = box.write(
    `.nbs/workers/${NAME}.md`,
    save(HAND_WRITTEN.replace("completed\n", "completed\nCompleted: noon\n")),
  );
  expect(await box.ok("nbs-workers", ["status", NAME])).toContain("  status:       completed");
  expect(await box.ok("nbs-workers", ["results", NAME])).toBe("## Log\n\nDone.\n");
  expect(await box.ok("nbs-workers", ["dismiss", NAME])).toContain("Note: No log file found");
  expect(readFileSync(path)).toEqual(save(HAND_WRITTEN.replace("completed\n", "dismissed\nCompleted: noon\n")));
});

test("results needs a Log section, and finish adds what is missing", async () => {
  const box = createSandbox();
  box.write(`.nbs/workers/${NAME}.md`, "Just do it");
  expect(await box.run("nbs-workers", ["results", NAME])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("No Log section found"),
  });
  await box.ok("nbs-workers", ["finish", NAME, "failed", "Could not."]);
  expect(await box.json("nbs-workers", ["results", NAME, "--json"])).toEqual([
    { name: NAME, state: "failed", log: "Could not." },
  ]);
});
