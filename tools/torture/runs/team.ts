// A team of real Claude Code agents on the scripted model. Four things go on side by side: messages are sent, the
// team's processes are killed, `nbs-team start` is run as cron would, and the process table is checked.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { signalProcess, steadyNow } from "@nbs/core";
import { withClaude } from "../../testkit/src/agents/claude.ts";
import type { ScriptedModel } from "../../testkit/src/model/server.ts";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { comesTrue } from "../comes-true.ts";
import { type Addressed, Hearing } from "../hearing.ts";
import { Ledger } from "../ledger.ts";
import type { Random } from "../random.ts";
import { PARTS, type Part, runningTwice, type TeamProcess, teamProcesses } from "../team-processes.ts";
import { type FaultRun, inOneSandbox, range, type Trial } from "../trial.ts";

const HANDLES = ["builder", "reviewer", "tester"];
const HUMAN = "owner";
const SETTINGS = `death-limit: 1000
restart-delay: 0
librarian-interval: off
shepard-interval: off
fixup-interval: off
team:
${HANDLES.map((handle) => `  ${handle}: { runtime: claude }`).join("\n")}
`;
const LOOK_MS = 200;

class TeamUnderFire {
  private readonly trial: Trial;
  private readonly box: Sandbox;
  private readonly model: ScriptedModel;
  private readonly hearing = new Hearing();
  private readonly sent: Ledger;
  private readonly doubles = new Set<string>();
  private lastKillAt = Number.NEGATIVE_INFINITY;
  isCalm = false;
  isOver = false;

  constructor(trial: Trial, box: Sandbox, model: ScriptedModel) {
    this.trial = trial;
    this.box = box;
    this.model = model;
    this.sent = new Ledger(trial, "the chat");
  }

  /** It may fail only where a kill can have been the cause. */
  async start(): Promise<void> {
    const began = steadyNow();
    const result = await this.box.run("nbs-team", ["start"]);
    this.trial.attempt(result, "nbs-team start");
    this.trial.note("starts");
    this.trial.require(result.code === 0 || this.lastKillAt > began, `nbs-team start failed: ${result.stderr}`);
  }

  /** The watcher leaves alone an agent that was stopped or has quit, and the next `start` would hide that. */
  private async checkEndings(): Promise<void> {
    const look = async (): Promise<string[]> =>
      (await this.box.json("nbs-agent", ["list", "--json"])).flatMap(({ handle, ending = "died" }) =>
        ending === "died" ? [] : `${handle} was killed, but counts as ${ending}`,
      );
    // A list reads several files without a lock, so a restart can overtake it. A wrong ending stays until that `start`.
    const suspects = await look();
    if (suspects.length === 0) return;
    for (const found of await look()) this.trial.require(!suspects.includes(found), found);
  }

  async startNowAndThen(random: Random): Promise<void> {
    for (let round = 0; !this.isCalm; round++) {
      const due = steadyNow() + random.below(this.trial.scale(8000, 40_000));
      await comesTrue(() => this.isCalm || steadyNow() > due);
      await this.checkEndings();
      await Promise.all(range(round % 3 === 0 ? 2 : 1).map(() => this.start()));
    }
  }

  /** Some messages are answered at once, some slowly, and some make their agent send one to another. */
  async sendMessages(random: Random): Promise<void> {
    for (let number = 0; !this.isCalm; number++) {
      const [to = "", other] = random.sample(HANDLES, 2);
      const script = ["", `RUN<<nbs-agent send ${other} 'Passed on ${number}.'>>`, "SLOW<<1>>"][number % 3];
      const text = `@${to} Number ${number}. ${script}`.trim();
      this.sent.wroteUnhindered(text, await this.box.run("nbs-agent", ["send", to, text, `--from=${HUMAN}`]));
      await pause(random.below(2000));
    }
  }

  async kill(part: Part, choice: number): Promise<TeamProcess> {
    let victim: TeamProcess | undefined;
    const hits = (): boolean => {
      const found = teamProcesses(this.box).filter((one) => one.part === part);
      victim = found[choice % found.length];
      return victim !== undefined && signalProcess(victim, "SIGKILL");
    };
    if (!(await comesTrue(hits)) || !victim) throw new Error(`No ${part} has come back to be killed.`);
    this.lastKillAt = steadyNow();
    this.trial.count("kills");
    this.trial.note(`${part}s killed`);
    return victim;
  }

  /** Each round kills one of every part, in a random order. */
  async killAtRandom(random: Random): Promise<void> {
    const end = steadyNow() + this.trial.scale(0, 600_000);
    do {
      for (const part of random.sample(PARTS, PARTS.length)) {
        await pause(random.below(this.trial.scale(5000, 7000)));
        await this.kill(part, random.below(12));
      }
    } while (steadyNow() < end);
  }

  async killAndAwaitSuccessor(choice: number): Promise<void> {
    const { handle, launch } = await this.kill("CLI", choice);
    const isSuccessor = (one: TeamProcess): boolean =>
      one.part === "CLI" && one.handle === handle && one.launch !== launch;
    const isBack = await comesTrue(() => teamProcesses(this.box).some(isSuccessor));
    this.trial.require(isBack, `the watcher did not restart ${handle}`);
  }

  async keepWatch(): Promise<void> {
    for (; !this.isOver; await pause(LOOK_MS)) {
      // Taken out, as ten minutes of whole conversations would fill the memory.
      for (const request of this.model.requests.splice(0)) this.hearing.add(request);
      for (const double of runningTwice(teamProcesses(this.box))) {
        this.trial.require(this.doubles.has(double), double);
        this.doubles.add(double);
      }
    }
  }

  private async said(): Promise<(Addressed & { from: string })[]> {
    const [chat = ""] = this.box.list(".nbs/chat").filter((name) => name.endsWith(".chat"));
    return (await this.box.json("nbs-chat", ["read", `.nbs/chat/${chat}`, "--json"])).flatMap((message) => {
      const [from, text] = [String(message.handle), String(message.text)];
      const to = /^@(\w+) /.exec(text)?.[1];
      return to !== undefined && [HUMAN, ...HANDLES].includes(from) ? { id: Number(message.id), from, to, text } : [];
    });
  }

  /** Nothing more is sent or started here, so what is left must get through by itself. */
  async checkAtRest(): Promise<void> {
    const { trial, box, hearing } = this;
    let agents: Record<string, unknown>[] = [];
    let said = await this.said();
    const isAtRest = async (): Promise<boolean> => {
      const before = said.length;
      agents = await box.json("nbs-agent", ["list", "--json"]);
      said = await this.said();
      const isQuiet = agents.filter(({ state, queued }) => state === "idle" && queued === 0).length === HANDLES.length;
      return isQuiet && said.length === before && said.every((message) => hearing.has(message));
    };
    trial.require(await comesTrue(isAtRest, 1000), `the team did not come to rest: ${JSON.stringify(agents)}`);
    const fromHuman = said.filter(({ from }) => from === HUMAN).map(({ text }) => text);
    this.sent.check("a reader", fromHuman);
    trial.note("messages between agents", said.length - fromHuman.length);
    hearing.close(trial, said);
    const isOrphan = ({ launch }: TeamProcess): boolean =>
      launch !== undefined && !agents.some(({ session }) => session === launch);
    await this.requireGone(isOrphan, "an earlier launch");
  }

  /** The team's own parts must be gone at once. A short command, such as a session's exit command, may finish. */
  async requireGone(isUnwanted: (one: TeamProcess) => boolean, what: string): Promise<void> {
    const find = (): TeamProcess[] => teamProcesses(this.box).filter(isUnwanted);
    let left = find().filter(({ part }) => part !== undefined);
    if (left.length === 0 && !(await comesTrue(() => find().length === 0))) left = find();
    for (const { command } of left) this.trial.violate("leaks", `${what} left: ${command}`);
  }
}

async function killTeam(trial: Trial, box: Sandbox): Promise<void> {
  const team = new TeamUnderFire(trial, box, await withClaude(box));
  box.write(join(box.home, ".nbs/config.yaml"), SETTINGS);
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  const story = async (): Promise<void> => {
    await box.ok("nbs-team", ["start"]);
    await Promise.all([
      team.sendMessages(trial.random.fork()),
      team.startNowAndThen(trial.random.fork()),
      team.killAtRandom(trial.random.fork()).finally(() => Object.assign(team, { isCalm: true })),
    ]);
    await team.start();
    // Only the watcher can bring this one back.
    await team.killAndAwaitSuccessor(trial.random.below(HANDLES.length));
    await team.checkAtRest();
    const stop = await box.run("nbs-team", ["stop"]);
    trial.attempt(stop, "nbs-team stop");
    trial.require(stop.code === 0, `nbs-team stop failed: ${stop.stderr}`);
    await team.requireGone(() => true, "nbs-team stop");
  };
  await Promise.all([team.keepWatch(), story().finally(() => Object.assign(team, { isCalm: true, isOver: true }))]);
}

export const TEAM_RUN: FaultRun = { name: "team-kills", mustCount: ["kills", "read"], run: inOneSandbox(killTeam) };
