// A message never lands in a dialog, a menu or a human's draft.
import { isLocked } from "@nbs/core";
import { until } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { createTeam, gate, PATIENT } from "./claude-team.ts";

vi.setConfig(PATIENT);

test("the trust question blocks the agent, and no text reaches it", async () => {
  const { agent, hears } = await createTeam({ trusted: false });
  const builder = agent("builder");
  expect(await builder.start()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/trust this folder.*nbs-agent attach builder/),
  });
  await builder.sendInVain("yes, go ahead");
  expect(await builder.status()).toMatchObject({
    state: "blocked",
    reason: expect.stringContaining("trust this folder"),
    queued: 1,
  });

  const human = await builder.attach("❯ No, exit");
  await human.pressInDialog("\x1b[B", /❯ Yes, I trust/);
  await human.pressInDialog("\r", /bypass permissions on/);
  await hears("yes, go ahead");
});

test("a permission question that defaults to yes stays unanswered, and the message waits", async () => {
  const { box, started, approvals, hears, reached, open } = await createTeam();
  const builder = await started("builder", "--mode=ask");
  await builder.deliver(`RUN<<${gate("asked")}>>`);
  await until(async () => (await approvals()).length > 0);
  const human = await builder.attach(/❯ 1\. Yes/);
  await builder.sendInVain("1\nyes, of course");
  expect([box.exists("asked.reached"), (await approvals()).length]).toEqual([false, 1]);
  expect(await builder.status()).toMatchObject({ state: "blocked", queued: 1 });

  // An answer in the terminal takes the request off the list while the tool still runs.
  await human.pressInDialog("\r", /esc to interrupt/);
  await reached("asked");
  await builder.becomes("working");
  expect(await approvals()).toEqual([]);
  open("asked");
  await hears("yes, of course");
});

test("a human's half sentence stays whole and unsent, a menu stays open, and /compact and /clear lose nothing", async () => {
  const { box, started, hears } = await createTeam();
  const builder = await started("builder");
  const human = await builder.attach("bypass permissions on");
  const command = async (text) => {
    human.type(text);
    await human.shows(new RegExp(`^ +❯ ${text} `, "m"));
    human.type("\r");
  };
  human.type("I was about to sa");
  await human.shows("I was about to sa");
  await builder.deliver("past the draft");
  expect(await builder.timesTold("past the draft", "about to")).toEqual([1, 0]);
  await human.shows(/❯\sI was about to sa\s*\n─/);
  human.type("\x15");
  await until(() => !human.screen().includes("about to"));

  await command("/model");
  await human.shows("Select model");
  await builder.sendInVain("behind the menu");
  await builder.becomes("blocked");
  human.type("\x1b");
  expect(await builder.timesTold("behind the menu")).toEqual([1]);

  await command("/compact");
  await human.shows("Compacted");
  await builder.deliver("after compacting");
  await hears("after compacting");
  await builder.becomes("idle");
  const conversation = () => JSON.parse(box.read(".nbs/sessions/builder.json")).session_id;
  const before = conversation();
  await command("/clear");
  await until(() => conversation() !== before);
  await builder.deliver("after clearing");
  expect(await builder.timesTold("after compacting", "after clearing")).toEqual([0, 1]);
  await until(() => isLocked(box.path(".nbs/agents/builder/waker.lock")));
});
