import { expect, test } from "vitest";
import { createRepository, killedAtSave, traced } from "./pipeline.ts";

test("killed before each save in turn, a story finishes and repeats no attempt", async () => {
  const { box, git, workflow, run, trace } = await createRepository();
  workflow("two", [
    { id: "first", run: traced("echo 1 >> first") },
    { id: "second", run: traced("echo $NBS_ATTEMPT > second"), gate: "verify" },
  ]);
  let nth = 1;
  for (; ; nth++) {
    box.write(box.env.TRACE, "");
    const args = ["run", `s${nth}`, "--workflow=two", "--verify=grep 2 second", "--max-retries=1"];
    if ((await box.run("nbs-pipeline", args, killedAtSave(box, nth))).signal !== "SIGKILL") break;
    const { code, stderr } = await run(...args);
    expect([code, trace()], `save ${nth}: ${stderr}`).toEqual([0, ["first", "second", "second"]]);
    expect(await git("show", `nbs/s${nth}:first`, `nbs/s${nth}:second`)).toBe("1\n2");
  }
  expect(nth).toBeGreaterThan(14);
}, 900_000);
