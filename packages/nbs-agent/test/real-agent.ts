import { Sandbox, until, withClaude, withCodex, withGemini, withOpenCode } from "@nbs/testkit";
import { afterAll, beforeAll, expect } from "vitest";

const EQUIP = { claude: withClaude, codex: withCodex, gemini: withGemini, opencode: withOpenCode };

export const RUNTIMES = ["claude"];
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
  start = (...args) => this.ok("start", `--runtime=${this.runtime}`, ...args);
  reaches = (state) => this.ok("wait", `--state=${state}`, "--timeout=90");
  history = () => this.box.json("nbs-agent", ["log", this.handle, "--json"]);
  until = (check) => this.explained(until(check));
  heard = (text) => this.until(() => this.model.heard(text));
  held = (name) => this.explained(this.model.held(name));
  attach = () => this.box.terminal("nbs-agent", ["attach", this.handle], { columns: 120, rows: 40 });

  async row() {
    return (await this.box.json("nbs-agent", ["list", "--json"])).find(({ handle }) => handle === this.handle);
  }

  async receipts() {
    return (await this.history()).flatMap(({ type, messages }) => (type === "receipt" ? messages : []));
  }

  /** Sends a message, waits for its receipt and gives its id. */
  async tell(text) {
    const printed = await this.ok("send", "--wait", "--timeout=90", "--", text);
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

/** An agent of an ordinary user, which the tests of one `describe` share, as a CLI takes seconds to start. */
export function sharedAgent(runtime, mode) {
  const agent = new RealAgent(runtime);
  beforeAll(async () => {
    await agent.equip(new Sandbox("project", { ordinaryUser: true }));
    await agent.box.ok("git", ["init", "--quiet"]);
    expect(await agent.start(`--mode=${mode}`)).toBe("builder idle");
  }, 240_000);
  afterAll(() => agent.box?.dispose());
  return agent;
}
