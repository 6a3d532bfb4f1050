import { identify, isRunning } from "@nbs/core";
import { until } from "@nbs/testkit";
import { describe, expect, test } from "vitest";
import { runtimeOf } from "../src/runtimes/registry.ts";
import { CHAT, RUNTIMES, sharedAgent, textsIn } from "./real-agent.ts";

/** Words that never repeat, so that a cut anywhere shows. */
const words = (prefix, length) =>
  Array.from({ length }, (_, at) => `${prefix}${at}`)
    .join(" ")
    .slice(0, length);

describe.each(RUNTIMES)("%s, with permissions skipped", { timeout: 600_000 }, (runtime) => {
  const agent = sharedAgent(runtime, "yolo");
  let turns = 0;

  /** Each sends a message at that moment, and gives its id once the model has had it. */
  const ROUTES = {
    async "while it is idle"(text) {
      const id = await agent.tell(text);
      await agent.heard(text.slice(0, 40));
      return id;
    },
    async "between two tool calls"(text) {
      const [before, after] = [`before${++turns}`, `after${turns}`];
      await agent.tell(`HOLD<<${before}>> RUN<<true>> HOLD<<${after}>>`);
      const id = await sendWhileHeld(before, text);
      await agent.held(after);
      expect(agent.model.heard(text.slice(0, 40))).toBe(true);
      await agent.until(async () => (await agent.receipts()).includes(id));
      agent.model.release(after);
      return id;
    },
    async "as its turn ends"(text) {
      await agent.tell(`HOLD<<last${++turns}>>`);
      const id = await sendWhileHeld(`last${turns}`, text);
      await agent.heard(text.slice(0, 40));
      return id;
    },
  };

  async function sendWhileHeld(name, text) {
    await agent.held(name);
    await agent.reaches("working");
    const printed = await agent.ok("send", text);
    expect(printed).toMatch(/^\d+ queued$/);
    expect(await agent.row()).toMatchObject({ queued: 1 });
    agent.model.release(name);
    return Number.parseInt(printed, 10);
  }

  test("starts idle, without a turn, and runs commands as an ordinary user", async () => {
    expect(await agent.row()).toMatchObject({ runtime, state: "idle", queued: 0 });
    expect(agent.model.requests.filter(({ body }) => body.tools?.length > 0)).toEqual([]);
    await agent.box.ok("nbs-chat", ["send", CHAT, "human", '@builder RUN<<id -u > who; echo "$NBS_HANDLE" > as>>']);
    await agent.until(() => agent.box.exists("as") && agent.box.read("as"));
    expect(agent.box.read("who") + agent.box.read("as")).toMatch(/^[1-9]\d*\nbuilder\n$/);
    await agent.rests();
  });

  test.each(Object.keys(ROUTES))("a message sent %s reaches the model, with one receipt", async (route) => {
    const id = await ROUTES[route](`This one comes ${route}`);
    await agent.rests();
    expect((await agent.receipts()).filter((received) => received === id)).toEqual([id]);
  });

  test.each(Object.keys(ROUTES))(
    "%s, the largest message comes uncut, and a longer one as its start and a file",
    async (route) => {
      const prefix = `w${Object.keys(ROUTES).indexOf(route)}x`;
      const long = `@builder ${words(prefix, 20_000)}`;
      await ROUTES[route](long);
      await agent.rests();
      const pattern = new RegExp(`(@builder ${prefix}0 [^[]*)\\n\\[NBS \\w+: .* whole message in (.*)\\]`);
      const told = agent.model.requests.flatMap(({ body }) => textsIn(body));
      const [, start = "", file] = told.map((text) => pattern.exec(text)).find(Boolean) ?? [];
      expect(start).toBe(long.slice(0, 8000));
      expect(agent.box.read(file)).toBe(long);

      const files = agent.box.list(`${file}/..`);
      const largest = start.replaceAll(prefix, prefix.toUpperCase());
      await ROUTES[route](largest);
      await agent.rests();
      expect(agent.model.heard(`${largest}\n[NBS`)).toBe(true);
      expect(agent.box.list(`${file}/..`)).toEqual(files);
    },
  );

  test("a human's draft stays whole and unsent, and the message comes separately", async () => {
    const draft = "half a sentence of mine";
    const human = agent.attach();
    await human.shows(/\S/);
    human.type(draft);
    await human.shows(draft);
    const text = "This one meets a draft";
    if (runtimeOf(runtime).hooks.hasWaker) {
      await agent.tell(text);
      await agent.rests();
    } else {
      expect((await agent.run("send", text, "--wait", "--timeout=3")).code).toBe(3);
    }
    await human.shows(new RegExp(`${draft}[^\\w\\n]*$`, "m"));
    human.type("\x7f".repeat(draft.length));
    await agent.heard(text);
    await agent.rests();
    await agent.until(() => !human.screen().includes("half"));
    expect(agent.model.heard("half a sentence")).toBe(false);
    human.type("\x1c");
    await human.exited;
  });

  test.each(["interrupt", "@builder!"])("%s ends a turn, and the next message is acted on", async (way) => {
    const name = `cut${++turns}`;
    await agent.tell(`RUN<<true>> HOLD<<${name}>> RUN<<touch ${name}-went-on>>`);
    await agent.held(name);
    await agent.reaches("working");
    if (way === "interrupt") {
      expect(await agent.ok("interrupt")).toBe("builder interrupted");
      await agent.reaches("idle");
    }
    await agent.tell(`${way === "interrupt" ? "Now" : way} RUN<<touch ${name}-next>>`);
    await agent.until(() => agent.box.exists(`${name}-next`));
    agent.model.release(name);
    await agent.rests();
    expect(agent.box.exists(`${name}-went-on`)).toBe(false);
  });

  test("stop, in the middle of a command, leaves no process", async () => {
    const { box } = agent;
    box.write("stubborn.sh", "trap '' TERM HUP; echo $$ > pid; exec sleep 600\n");
    await agent.tell("RUN<<setsid -w sh stubborn.sh>>");
    const command = identify(await agent.until(() => box.exists("pid") && Number(box.read("pid"))));
    expect(isRunning(command)).toBe(true);
    expect(await agent.ok("stop")).toBe("builder stopped");
    expect(isRunning(command)).toBe(false);
    await until(() => box.processes().length === 0);
    expect(await agent.row()).toMatchObject({ state: "dead", ending: "stopped" });
  });
});
