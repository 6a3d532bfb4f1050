import { cpSync, lstatSync, readdirSync, readFileSync, readlinkSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { installRoot, toolsFolder } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect } from "vitest";

export async function project() {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev"]);
  return box;
}

/** Runs the doctor. Each check's findings are lines of `level: finding => remedy`, or `fixed: finding => what it did`. */
export async function doctor(box, args = [], { program = "nbs-doctor", ...options } = {}) {
  const { code, stdout, stderr } = await box.run(program, ["--json", ...args], options);
  expect(stderr).toBe("");
  const results = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(code).toBe(results.some(({ status }) => status === "problem") ? 1 : 0);
  const line = ({ level, finding, remedy, fixed }) => `${fixed ? "fixed" : level}: ${finding} => ${fixed ?? remedy}`;
  const by = (value) => Object.fromEntries(results.map((result) => [result.check, value(result)]));
  return {
    code,
    found: by(({ findings }) => findings.map(line)),
    status: by(({ status }) => status),
    summary: by(({ summary }) => summary),
  };
}

export const lines = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** Every entry of the home folder and the project, with its content. */
export function snapshot(box) {
  const walk = (path) => {
    const stats = lstatSync(path);
    if (stats.isDirectory()) return [[path], ...readdirSync(path).flatMap((name) => walk(join(path, name)))];
    return [[path, stats.mtimeMs, stats.isFile() ? readFileSync(path, "latin1") : readlinkSync(path)]];
  };
  return [box.home, box.dir].flatMap(walk);
}

export function age(path, hours) {
  const time = new Date(Date.now() - hours * 3_600_000);
  utimesSync(path, time, time);
  return path;
}

/** A copy of the build that a test may break, and which takes the real one's place on PATH. */
export function ownBuild(box) {
  const build = box.mkdir(join(box.scratch, "build"));
  symlinkSync(join(installRoot(), "docs"), join(build, "docs"));
  for (const name of ["core", "nbs-agent", "nbs-install", "nbs-pipeline", "nbs-ts"]) {
    const filter = (path) => !/\/(node_modules|src|test)$|\.v8$/.test(path);
    cpSync(join(installRoot(), "packages", name), join(build, "packages", name), { recursive: true, filter });
  }
  box.env.PATH = box.env.PATH.replace(toolsFolder(), join(build, "packages/core/dist/bin"));
  return (path) => join(build, "packages", path);
}
