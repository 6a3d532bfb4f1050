// A sweep makes each file-system call of one command fail in turn, with ENOSPC and with EIO, each time in a
// fresh sandbox. strace picks a call by its number, so a call is aimed at in one of two ways:
//
//   a path that is known beforehand   by its number among the calls on that path, which is exact
//   a draft, whose name is random     by its number among all calls, counted afresh if the log shows a miss
import type { CommandLine } from "../testkit/src/isolation.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { type Call, rehearse, type Traced, traced } from "./strace.ts";
import { inLanes, type Trial } from "./trial.ts";

export interface Scene {
  command: CommandLine;
  /** Words in paths that differ from one sandbox to the next, such as a worker's name. */
  names?: readonly string[];
  /** Checks what the fault has left, and that the next command works. `where` names the fault. */
  check(result: Traced, where: string): Promise<void>;
}

export type Stage = (box: Sandbox) => Promise<Scene>;

interface Target {
  call: Call;
  /** The call and its paths, with all that varies taken out. */
  shape: string;
  /** Counts the calls of this shape, from 0. */
  repeat: number;
  /** A path that is known beforehand, and the call's number among those on it. */
  exact: { path: string; nth: number } | undefined;
}

const ERRORS = ["ENOSPC", "EIO"] as const;
const RANDOM_PART = /(?<=\.tmp-)\d+-\d+|\d{16}(?=-)|\d+(?=\.event)|(?<=\.removed-)\w+|\d{8}-\d{6}/g;
const SMALL_SAMPLE = 3;
const TRIES = 25;

const variables = (box: Sandbox, { names = [] }: Scene): string[] => [box.dir, box.home, ...names];

function general(path: string, words: readonly string[]): string {
  return words.reduce((text, word, index) => text.replaceAll(word, `{${index}}`), path).replace(RANDOM_PART, "*");
}

/** In one pass: a command that waits out a lock makes tens of thousands of calls. */
function targetsOf(calls: readonly Call[], words: readonly string[]): Target[] {
  const [byPath, byShape] = [new Map<string, number>(), new Map<string, number>()];
  const countIn = (counts: Map<string, number>, key: string): number => {
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count;
  };
  return calls
    .filter(({ prints }) => !prints)
    .map((call): Target => {
      const paths = call.paths.map((path) => general(path, words));
      const shape = [call.name, ...paths].join(" ");
      // Of the two paths of a rename or a link, strace looks only at the first.
      const [path = "*"] = paths;
      const nth = countIn(byPath, `${call.name} ${path}`);
      const repeat = countIn(byShape, shape) - 1;
      return { call, shape, repeat, exact: path.includes("*") ? undefined : { path, nth } };
    });
}

/** Says whether the error went into the target. Only then is the outcome checked and counted. */
async function tryToHit(trial: Trial, stage: Stage, target: Target, error: string): Promise<boolean> {
  return trial.inSandbox(async (box) => {
    const scene = await stage(box);
    const words = variables(box, scene);
    const { call, shape, repeat, exact } = target;
    const filter = exact ? ["-P", exact.path.replace(/\{(\d+)\}/g, (_, index) => words[Number(index)] ?? "")] : [];
    const injection = `inject=${call.name}:error=${error}:when=${(exact ?? call).nth}`;
    const result = await traced(box, scene.command, [...filter, "-e", injection]);
    const hit = targetsOf(result.calls, words).find((other) => other.call.injected);
    if (hit?.shape !== shape || hit.repeat !== repeat) return false;
    trial.count("faults");
    const where = `${error} at ${shape} (#${repeat + 1})`;
    trial.require(result.signal === null, `${where}: the command died of ${result.signal}`);
    await scene.check(result, where).catch((failure) => trial.violate("other", `${where}: ${failure.message}`));
    return true;
  });
}

function findTargets(trial: Trial, stage: Stage): Promise<Target[]> {
  return trial.inSandbox(async (box) => {
    const scene = await stage(box);
    return targetsOf(await rehearse(box, scene.command), variables(box, scene));
  });
}

/** Node makes a few calls of its own only now and then, so the run that was odd may have been the rehearsal. */
async function inject(trial: Trial, stage: Stage, target: Target, error: string): Promise<boolean> {
  let aim = target;
  for (let tries = 0; tries < TRIES; tries++) {
    if (await tryToHit(trial, stage, aim, error)) return true;
    const again = await findTargets(trial, stage);
    aim = again.find(({ shape, repeat }) => shape === target.shape && repeat === target.repeat) ?? aim;
  }
  return false;
}

export async function sweep(trial: Trial, stage: Stage, lanes: number = 2): Promise<void> {
  const targets = await findTargets(trial, stage);
  trial.note("calls", targets.length);
  const isSure = ({ call, exact }: Target): boolean => exact !== undefined || !call.drifts;
  const sample = (changesDisk: boolean, count: number): Target[] =>
    trial.random.sample(
      targets.filter((target) => isSure(target) && target.call.changesDisk === changesDisk),
      count,
    );
  const faults =
    trial.size === "full"
      ? targets.flatMap((target) => ERRORS.map((error) => ({ target, error })))
      : [...sample(true, SMALL_SAMPLE), ...sample(false, 1)].map((target) => ({
          target,
          error: trial.random.pick(ERRORS),
        }));
  await inLanes(lanes, faults, async ({ target, error }) => {
    if (await inject(trial, stage, target, error)) return;
    if (isSure(target)) trial.violate("other", `${error} could not be injected at ${target.shape}`);
    else trial.note("faults that missed");
  });
}
