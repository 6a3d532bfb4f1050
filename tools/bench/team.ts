// The screen that a person, a shell prompt or cron asks for again and again, with many live workers on it.
import type { Bench, Row } from "./benchmark.ts";
import { againstFloor } from "./floor.ts";
import { fillProject } from "./project.ts";

export async function* team(bench: Bench): AsyncGenerator<Row> {
  const { box, size } = bench;
  await fillProject(box, 200, 100);
  let running = 0;
  for (const workers of [size(10, 1), size(100, 2)]) {
    for (; running < workers; running++) {
      await box.ok("nbs-workers", ["spawn", "job", ".", "sleep 3600", "--runtime=shell"]);
    }
    yield againstFloor(bench, {
      work: `\`nbs-team status\`, ${workers} workers`,
      // It exits 1 once the pending events have gone stale.
      command: "{ nbs-team status || [ $? = 1 ]; }",
      after: `[ $(grep -c 'job-.* running' output) = ${workers} ]`,
      limit: 2,
    });
  }
}
