import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { RUNTIMES, sharedAgent } from "./real-agent.ts";

describe.each(RUNTIMES)("%s, asking for permission", { timeout: 600_000 }, (runtime) => {
  const agent = sharedAgent(runtime, "ask");
  const approvals = () => agent.box.json("nbs-agent", ["approvals", "--json"]);
  const answer = (...args) => agent.explained(agent.box.ok("nbs-agent", args));
  const made = (file) => agent.until(() => agent.box.exists(file));
  const outcomes = async (id) =>
    (await agent.history()).filter(({ approval }) => approval === id).map(({ outcome }) => outcome);

  /** Has the agent ask to make a file, and gives the id of its request. */
  async function request(file) {
    await agent.tell(`RUN<<touch ${file}>>`);
    await agent.reaches("blocked");
    const [open, ...more] = await agent.until(async () => {
      const all = await approvals();
      return all.length > 0 && all;
    });
    expect([open, more]).toMatchObject([{ handle: "builder", tool: expect.stringMatching(/\w/) }, []]);
    expect(JSON.stringify(open.input)).toContain(`touch ${file}`);
    expect(agent.box.exists(file)).toBe(false);
    return open.id;
  }

  test("approve lets the command run", async () => {
    const id = await request("approved");
    await answer("approve", id);
    await made("approved");
    await agent.rests();
    expect([await outcomes(id), await approvals()]).toEqual([["requested", "approved"], []]);
  });

  test("deny keeps it from running, and the agent goes on taking messages", async () => {
    const id = await request("denied");
    await answer("deny", id, "Not in this folder");
    await agent.heard("Not in this folder");
    await agent.rests();
    await agent.tell("Thanks for asking");
    await agent.rests();
    expect([await outcomes(id), await approvals()]).toEqual([["requested", "denied"], []]);
    expect(agent.box.exists("denied")).toBe(false);
  });

  test("always covers that very command, until it is revoked", async () => {
    const id = await request("always");
    await answer("approve", id, "--always");
    await made("always");
    await agent.rests();
    rmSync(agent.box.path("always"));
    await agent.tell("RUN<<touch always>>");
    await made("always");
    await agent.rests();

    await answer("approve", await request("always-not"));
    await made("always-not");
    await agent.rests();
    rmSync(agent.box.path("always"));
    await answer("revoke", id);
    await answer("approve", await request("always"));
    await agent.rests();
  });

  test("a message waits behind a request, and does not answer it", async () => {
    const id = await request("waited");
    const sent = await agent.run("send", "yes 1 y, go ahead", "--wait", "--timeout=3");
    expect(sent).toMatchObject({ code: 3, stdout: expect.stringMatching(/^\d+ queued\n$/) });
    expect(await agent.row()).toMatchObject({ state: "blocked", queued: 1 });
    expect([await approvals(), agent.box.exists("waited")]).toMatchObject([[{ id }], false]);
    await answer("approve", id);
    await agent.heard("yes 1 y, go ahead");
    await agent.rests();
    expect(agent.box.exists("waited")).toBe(true);
  });

  test("a request that is answered in the terminal leaves the list", async () => {
    const id = await request("by-hand");
    const human = agent.attach();
    if (runtime === "codex") {
      // It shows no dialog while its hook waits, so all that a human can do there is to end the turn.
      await human.shows("Waiting for a human");
      human.type("\x1b");
    } else {
      const dialog = /Do you want to proceed|Allow execution|Permission required/;
      // CLIs drop keys just after a dialog opens, and a redraw can hide it for a moment.
      let pressedAt = 0;
      await agent.until(() => {
        if (dialog.test(human.screen()) && Date.now() - pressedAt > 5000) {
          human.type("\r");
          pressedAt = Date.now();
        }
        return agent.box.exists("by-hand");
      });
    }
    await agent.rests();
    expect(agent.box.exists("by-hand")).toBe(runtime !== "codex");
    expect([await outcomes(id), await approvals()]).toEqual([["requested", "withdrawn"], []]);
    human.type("\x1c");
    await human.exited;
  });

  test("stop, with a request open, runs nothing and leaves no process", async () => {
    await request("never");
    await agent.ok("stop");
    await agent.until(() => agent.box.processes().length === 0);
    expect([await approvals(), agent.box.exists("never")]).toEqual([[], false]);
  });
});
