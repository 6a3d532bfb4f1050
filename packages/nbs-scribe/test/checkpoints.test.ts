import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { add, allIds, BUS, checkpoints, entry, LOG, logText, project, range, WHO_AND_WHY } from "./fixtures.ts";

test("a changed interval counts from the last checkpoint, and brings no burst", async () => {
  const box = project(10);
  await add(box, 8);
  box.write(`${BUS}/config.yaml`, "pythia-interval: 3\n");
  const lowered = await add(box, 5);
  box.write(`${BUS}/config.yaml`, "pythia-interval: 6\n");
  const raised = await add(box, 6);
  expect(checkpoints(box)).toEqual([lowered[0], lowered[3], raised[4]]);
});

test("entries added by hand count", async () => {
  const box = project(3);
  await add(box);
  appendFileSync(box.path(LOG), entry(7));
  const ids = await add(box);
  expect([checkpoints(box), /count: \d+/.exec(box.read(LOG))[0]]).toEqual([ids, "count: 3"]);
});

test("a kill at any step loses and doubles no entry and no checkpoint", async () => {
  const seeded = range(1, 500).map((id) => `D-${id}`);
  const states = new Set();
  for (let step = 1; ; step++) {
    // The 501st entry brings both an archive and a checkpoint.
    const box = project(3);
    box.write(LOG, logText(range(1, 500)));
    const kill = ["-o", "trace", "-e", `inject=fsync:signal=KILL:when=${step}`];
    const { code } = await box.run("strace", [...kill, "nbs-scribe-log", LOG, "Killed", ...WHO_AND_WHY]);
    const archives = () => box.list(".nbs/scribe").filter((name) => name.endsWith("-archive.md")).length;
    const left = allIds(box);
    expect(left.slice(0, 500)).toEqual(seeded);
    states.add(`${left.length} entries, ${archives()} archives, ${checkpoints(box).length} checkpoints`);

    const all = [...left, ...(await add(box, 2))];
    expect([allIds(box), archives(), checkpoints(box)], `step ${step}`).toEqual([all, 1, [all[500]]]);
    if (code === 0) break;
  }
  expect([...states]).toEqual([
    "500 entries, 0 archives, 0 checkpoints",
    "500 entries, 1 archives, 0 checkpoints",
    "501 entries, 1 archives, 0 checkpoints",
    "501 entries, 1 archives, 1 checkpoints",
  ]);
}, 120_000);
