// A message gets through whenever it comes.
import { chmodSync } from "node:fs";
import { dirname } from "node:path";
import { until } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { createTeam, gate, PATIENT } from "./claude-team.ts";

vi.setConfig(PATIENT);

test("a message sent during start-up, or in a long turn, is given once and costs at most one turn", async () => {
  const { box, agent, turns, hears, reached, open } = await createTeam();
  const slow = box.write("../slow/claude", `#!/bin/sh\n${gate("start")}\nPATH=\${PATH#*:} exec claude "$@"\n`);
  chmodSync(slow, 0o755);
  box.env.PATH = `${dirname(slow)}:${box.env.PATH}`;
  const builder = agent("builder");
  const starting = builder.start();
  await reached("start");
  await until(builder.status);
  expect(await builder.send("too early")).toMatchObject({ code: 0, stdout: expect.stringMatching(/ queued\n$/) });
  expect(await builder.status()).toMatchObject({ state: "starting", queued: 1 });
  open("start");
  expect((await starting).code).toBe(0);
  await hears("too early");
  await builder.becomes("idle");
  expect(turns()).toHaveLength(1);

  await builder.deliver(`RUN<<${gate("tool")}>>`);
  await reached("tool");
  // Being busy is no failure, and no reason to send again.
  for (const text of ["first aside", "second aside"]) {
    expect(await builder.send(text)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^\d+ queued\n$/),
      stderr: "",
    });
  }
  expect(await builder.status()).toMatchObject({ state: "working", queued: 2 });
  open("tool");
  expect(await hears("first aside")).toMatch(/first aside.*second aside/);
  await builder.becomes("idle");
  // They went along with the tool's result.
  expect(turns()).toHaveLength(3);
  expect(await builder.timesTold("too early", "first aside", "second aside")).toEqual([1, 1, 1]);
});

test("a message that comes just as a turn ends is delivered, however often that happens", async () => {
  const ownHook = { type: "command", command: `if [ -e linger ]; then ${gate("stop")}; fi` };
  const { box, model, started, hears, reached, open } = await createTeam({
    ownSettings: { hooks: { Stop: [{ hooks: [ownHook] }] } },
  });
  const builder = await started("builder", "--prompt=HOLD<<-1>>");
  await model.held("-1");

  // Claude Code lets hooks prolong a turn only eight times in a row.
  const rounds = Array.from({ length: 11 }, (_, round) => `round ${round}.`);
  for (const [index, round] of rounds.entries()) {
    await builder.send(`${round} HOLD<<${index}>>`);
    model.release(`${index - 1}`);
    await model.held(`${index}`);
  }

  // The user's own hook keeps the turn in its last instant: NBS has been told that it is over.
  box.write("linger", "");
  model.release(`${rounds.length - 1}`);
  await reached("stop");
  await builder.becomes("idle");
  await builder.sendInVain("in the last instant");
  open("stop");
  await hears("in the last instant");
  expect(await builder.timesTold(...rounds, "in the last instant")).toEqual([...rounds.map(() => 1), 1]);
});

test("a silent turn stays working, Escape makes it idle, and @handle! cuts it short", async () => {
  const { box, started, post, hears, reached } = await createTeam();
  const builder = await started("builder");
  await builder.deliver(`RUN<<${gate("silent")}>>`);
  await reached("silent");
  const human = await builder.attach("esc to interrupt");
  await builder.becomes("working");
  expect(await box.run("nbs-agent", ["wait", "builder", "--state=idle,blocked,dead", "--timeout=4"])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("is working"),
  });
  human.type("\x1b");
  await builder.becomes("idle");

  await builder.deliver(`RUN<<${gate("endless")}>>`);
  await reached("endless");
  await post("owner", "@builder! drop that");
  await hears("drop that");
  expect(await builder.timesTold("drop that")).toEqual([1]);
});

test("a message that Escape takes back, along with the prompt it came with, is given again", async () => {
  const { box, model, started, hears } = await createTeam();
  const builder = await started("builder");
  await box.ok("nbs-agent", ["stop", "builder"]);
  await builder.send("left for later");
  await started("builder", "--prompt=a false start HOLD<<reply>>");
  await model.held("reply");
  expect(model.heard("left for later")).toBe(true);
  model.requests.length = 0;
  await box.ok("nbs-agent", ["interrupt", "builder"]);
  expect(await hears("left for later")).not.toContain("a false start");
});
