import { createSandbox, until, withClaude } from "@nbs/testkit";
import { readMessages } from "nbs-chat";
import { expect } from "vitest";

/** Each test takes one CLI through many steps, and each step has its own deadline. */
export const PATIENT = { testTimeout: 400_000 };

/** A shell command that runs, printing nothing, until the file `<name>.open` is made. */
export const gate = (name) => `touch ${name}.reached; until [ -e ${name}.open ]; do sleep 0.1; done`;

/** A script's call of any tool. Directives in its input are for whoever reads that, so they are hidden here. */
export const call = (tool, input) =>
  `RUN<<${tool}${JSON.stringify(input).replaceAll("<", "\\u003c").replaceAll(">", "\\u003e")}>>`;

/** A project whose agents are the real Claude Code. `ownSettings` are the user's, for Claude Code. */
export async function createTeam({ trusted = true, ownSettings = {} } = {}) {
  const box = createSandbox();
  const model = await withClaude(box, { trusted });
  box.write(
    `${box.home}/.claude/settings.json`,
    JSON.stringify({ skipDangerousModePermissionPrompt: true, ...ownSettings }),
  );
  const chat = box.path(".nbs/chat/live.chat");
  /** The line that NBS types, at a moment that no test controls, when Claude Code has overlooked a woken text. */
  const isOnlyNudge = ({ messages }) => {
    const news = JSON.stringify(messages.slice(messages.findLastIndex(({ role }) => role === "assistant") + 1));
    return news.includes("NBS has new messages") && !news.includes("[NBS ");
  };
  /** The requests of agents' turns, without those for titles and the like. */
  const turns = () =>
    model.requests
      .filter(({ body }) => body.tools?.length > 0 && !isOnlyNudge(body))
      .map(({ body }) => JSON.stringify(body.messages));
  const hears = (text) =>
    until(
      () => turns().find((turn) => turn.includes(text)),
      () => `the model hears ${text}`,
    );

  function agent(handle) {
    const status = async () => (await box.json("nbs-agent", ["list", "--json"])).find((row) => row.handle === handle);
    const session = () => JSON.parse(box.read(`.nbs/agents/${handle}/state.json`)).session;
    const screen = () => box.ok("nbs-ts", ["screen", session()]);
    const send = (text, ...flags) => box.run("nbs-agent", ["send", handle, text, "--from=owner", ...flags]);
    const becomes = (state) => box.ok("nbs-agent", ["wait", handle, `--state=${state}`, "--timeout=60"]);
    const deliver = async (text) => {
      expect(await send(text, "--wait", "--timeout=60")).toMatchObject({
        code: 0,
        stdout: expect.stringMatching(/^\d+ delivered\n$/),
      });
    };
    let probes = 0;
    return {
      status,
      screen,
      send,
      deliver,
      becomes,
      start: (...flags) => box.run("nbs-agent", ["start", handle, ...flags]),
      /** A human's terminal, once it shows the text. */
      async attach(text) {
        const terminal = box.terminal("nbs-agent", ["attach", handle]);
        await terminal.shows(text);
        return terminal;
      },
      /** Sends a message that must stay queued. */
      async sendInVain(text) {
        expect(await send(text, "--wait", "--timeout=2")).toMatchObject({
          code: 3,
          stdout: expect.stringMatching(/^\d+ queued\n$/),
        });
        expect(model.heard(text)).toBe(false);
      },
      /** How often each text is in its conversation. Messages come in order, so one more shows all that were sent before. */
      async timesTold(...texts) {
        const probe = `probe ${probes++} of ${handle}`;
        await deliver(probe);
        const conversation = await hears(probe);
        await becomes("idle");
        return texts.map((text) => conversation.split(text).length - 1);
      },
    };
  }

  return {
    box,
    model,
    turns,
    hears,
    agent,
    async started(handle, ...flags) {
      expect(await agent(handle).start(...flags)).toMatchObject({ code: 0 });
      return agent(handle);
    },
    post: (from, text) => box.run("nbs-chat", ["send", chat, from, text]),
    saidBy: async (sender) =>
      (await readMessages(chat)).filter(({ handle }) => handle === sender).map(({ text }) => text),
    approvals: () => box.json("nbs-agent", ["approvals", "--json"]),
    reached: (name) => until(() => box.exists(`${name}.reached`)),
    open: (name) => box.write(`${name}.open`, ""),
  };
}
