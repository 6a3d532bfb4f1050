// A session whose folder is on a disk that is really full: a small tmpfs over HOME, in a mount namespace.
import type { CommandLine } from "../../testkit/src/isolation.ts";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { until } from "../../testkit/src/until.ts";
import { Ledger } from "../ledger.ts";
import { type FaultRun, inOneSandbox, range, runLine, type Trial } from "../trial.ts";

/** Mounts the disk, and gives the words that run a command where it is mounted. */
async function mountSmallHome(box: Sandbox): Promise<CommandLine> {
  const isRoot = process.getuid?.() === 0;
  const script = 'mount -t tmpfs -o size=512k tmpfs "$HOME" && echo mounted && exec cat';
  const keeper = box.start("unshare", [...(isRoot ? [] : ["--map-root-user"]), "--mount", "sh", "-c", script]);
  await until(() => keeper.stdout() !== "" || keeper.child.exitCode !== null);
  if (keeper.stdout() === "") throw new Error(`Cannot mount a tmpfs: ${(await keeper.done).stderr.trim()}`);
  const asUser = isRoot ? [] : ["--user", "--preserve-credentials"];
  return ["nsenter", `--target=${keeper.child.pid}`, ...asUser, "--mount", "--wd"];
}

async function fillDisk(trial: Trial, box: Sandbox): Promise<void> {
  const [enter, ...entering] = await mountSmallHome(box);
  const inside = (...command: string[]): Promise<string> => box.ok(enter, [...entering, ...command]);
  const fill = async (): Promise<void> => {
    const { stderr } = await box.run(enter, [...entering, "sh", "-c", 'cat /dev/zero >> "$HOME/filler"']);
    if (stderr.includes("No space left")) trial.count("faults");
    else trial.violate("other", `the disk did not fill up: ${stderr}`);
  };
  // What it is sent, it prints, and copies to the project, which is on another disk.
  const handle = await inside("nbs-ts", "create", "stty -icanon -echo; exec tee copy");
  await until(() => box.exists("copy"));
  const log = async (): Promise<string[]> => (await inside("nbs-ts", "read", handle, "--strip")).split("\n");
  const ledger = new Ledger(trial, "send");

  await fill();
  for (const index of range(trial.scale(3, 20))) {
    const text = `line ${index} ${"0123456789".repeat(1000)} end`;
    ledger.wroteUnhindered(text, await runLine(box, [enter, ...entering, "nbs-ts", "send", handle, text]));
    await until(() => box.read("copy").endsWith(`${text}\n`));
  }
  trial.require((await inside("nbs-ts", "status", handle)) === "alive", "the full disk has ended the session");
  trial.require(ledger.owed(await log()).length > 0, "the log grew, so the disk was not full");

  await inside("rm", `${box.home}/filler`);
  await until(async () => ledger.owed(await log()).length === 0).catch(() => {});
  ledger.close("the log", await log());

  await fill();
  await inside("nbs-ts", "send", handle, "\x03");
  const exitCode = (): Promise<string> => inside("nbs-ts", "exit-code", handle);
  await until(async () => (await inside("nbs-ts", "status", handle)) !== "alive");
  trial.require((await exitCode()) === "130", "an exit on the full disk was not recorded", "lost");
  await inside("nbs-ts", "kill", handle);
}

export const FULL_DISK_RUN: FaultRun = {
  name: "session-full-disk",
  mustCount: ["faults", "read"],
  run: inOneSandbox(fillDisk),
};
