import { Sandbox, until, withClaude, withCodex, withGemini, withOpenCode } from "@nbs/testkit";
import { afterAll, beforeAll, expect } from "vitest";

const EQUIP = { claude: withClaude, codex: withCodex, gemini: withGemini, opencode: withOpenCode };
// On a loaded machine, a CLI's first turn alone can take most of a minute.
const PATIENCE_MS = 180_000;
const TIMEOUT = `--timeout=${PATIENCE_MS / 1000}`;

export const RUNTIMES = Object.keys(EQUIP);
export const CHAT = ".nbs/chat/live.chat";

export const textsIn = (value) =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap((part) => textsIn(part));

/** One real agent CLI on the scripted model, driven as a human would: through the commands. */
export class RealAgent {
  box;
  model;
  handle;
  runtime;

  constructor(runtime, handle = "builder") {
    this.runtime = runtime;
    this.handle = handle;
  }

  async equip(box) {
    this.box = box;
    this.model = await EQUIP[this.runtime](box);
    return this;
  }

  run = (verb, ...args) => this.box.run("nbs-agent", [verb, this.handle, ...args]);
  ok = (verb, ...args) => this.explained(this.box.ok("nbs-agent", [verb, this.handle, ...args]));
  start = (...args) => this.ok("start", `--runtime=${this.runtime}`, TIMEOUT, ...args);
  reaches = (state) => this.ok("wait", `--state=${state}`, TIMEOUT);
  history = () => this.box.json("nbs-agent", ["log", this.handle, "--json"]);
  until = (check) => this.explained(until(check, undefined, PATIENCE_MS));
  heard = (text) => this.until(() => this.model.heard(text));
  held = (name) => this.explained(this.model.held(name, PATIENCE_MS));
  attach = () => this.box.terminal("nbs-agent", ["attach", this.handle], { columns: 120, rows: 40 });

  async row() {
    return (await this.box.json("nbs-agent", ["list", "--json"])).find(({ handle }) => handle === this.handle);
  }

  async receipts() {
    return (await this.history()).flatMap(({ type, messages }) => (type === "receipt" ? messages : []));
  }

  /** Sends a message, waits for its receipt and gives its id. */
  async tell(text) {
    const printed = await this.ok("send", "--wait", TIMEOUT, "--", text);
    expect(printed).toMatch(/^\d+ delivered$/);
    return Number.parseInt(printed, 10);
  }

  /** Waits until it has had all its messages and has ended its turn. */
  async rests() {
    await this.until(async () => {
      const { state, queued } = await this.row();
      if (state === "idle" && queued === 0) return true;
      // Asking in a loop would take the processor from the agent.
      await this.run("wait", `--state=${state === "idle" ? "working" : "idle"}`, "--timeout=2");
    });
  }

  /** Adds the agent's history and screen to a failure. */
  async explained(work) {
    try {
      return await work;
    } catch (error) {
      const log = (await this.run("log")).stdout.split("\n").slice(-20).join("\n");
      const screen = await this.box.run("nbs-ts", ["screen", (await this.row())?.session ?? "none"]);
      throw new Error(`${error.message}\n${log}\n${screen.stdout}`, { cause: error });
    }
  }
}

/** Unless permissions are skipped, Codex has a human review new hooks. */
async function startPastHookReview(agent) {
  await agent.run("start", "--runtime=codex", "--mode=ask");
  await agent.reaches("blocked");
  const human = agent.attach();
  await human.shows("Hooks need review");
  await human.pressInDialog("2", /› 2\. Trust all/);
  await human.pressInDialog("\r", /Ask Codex/);
  await agent.reaches("idle");
  human.type("\x1c");
  await human.exited;
}

/** An agent of an ordinary user, which the tests of one `describe` share, as a CLI takes seconds to start. */
export function sharedAgent(runtime, mode) {
  const agent = new RealAgent(runtime);
  beforeAll(async () => {
    await agent.equip(new Sandbox("project", { ordinaryUser: true }));
    await agent.box.ok("git", ["init", "--quiet"]);
    if (runtime === "codex" && mode === "ask") await startPastHookReview(agent);
    else expect(await agent.start(`--mode=${mode}`)).toBe("builder idle");
  }, 600_000);
  afterAll(() => agent.box?.dispose());
  return agent;
}
