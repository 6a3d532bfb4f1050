import { chmodSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import { createSandbox } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { ensureStateFolders, findProgram, findRoot } from "../src/index.ts";
import { script, tool } from "./script.ts";

test("the root is the flag, else NBS_ROOT, else the nearest project, else the current folder", async () => {
  const box = createSandbox();
  box.write("outer/.nbs/project-id", "id");
  box.mkdir("outer/inner/.nbs/workers");
  box.write("outer/inner/clone/.nbs/config.yaml", "");
  const program = tool(box, "core.print(core.findRoot(text));");
  const root = (cwd, env = {}, ...args) => box.ok("node", [program, ...args], { cwd: box.mkdir(cwd), env });
  expect(await root("outer/src/deep")).toBe(box.path("outer"));
  expect(await root("outer/inner/clone", { NBS_ROOT: "" })).toBe(box.path("outer/inner"));
  expect(await root("elsewhere")).toBe(box.path("elsewhere"));
  expect(await root("outer", { NBS_ROOT: "../elsewhere/" })).toBe(box.path("elsewhere"));
  expect(await root("outer", { NBS_ROOT: "../elsewhere" }, "~")).toBe(box.home);
});

test("the root is a real path, however the folder was named", ({ onTestFinished }) => {
  const box = createSandbox();
  vi.stubEnv("NBS_ROOT", "");
  onTestFinished(() => void vi.unstubAllEnvs());
  box.write("real/.nbs/project-id", "id");
  symlinkSync(box.mkdir("real/src"), box.path("link"));
  expect(findRoot(box.path("link"))).toBe(box.path("real/src"));
  expect(findRoot(undefined, relative(process.cwd(), box.path("link")))).toBe(box.path("real"));
});

test("a root that is empty, missing or a file is refused", () => {
  const box = createSandbox();
  for (const root of ["", box.path("none"), box.write("file", "")]) {
    expect(() => findRoot(root)).toThrow(`Project directory not found: ${root}.`);
  }
});

test("only a leading ~ of the user's own is expanded, and NBS_HOME moves the user's folder", async () => {
  const box = createSandbox();
  const program = script(box, `core.printLines([core.nbsHome(), ...["~/a", "~b", "a/~"].map(core.expandHome)]);`);
  expect(await box.ok("node", [program])).toBe(`${box.home}/.nbs\n${box.home}/a\n~b\na/~`);
  expect(await box.ok("node", [program], { env: { NBS_HOME: "~/x" } })).toContain(`${box.home}/x\n`);
});

test("git sees settings, roles and workflows, and cleaning spares the rest", async () => {
  const box = createSandbox();
  await box.ok("git", ["init", "-q"]);
  ensureStateFolders(box.dir, "workers");
  for (const path of ["workers/a.md", "project-id", "config.local.yaml", "events/config.yaml", "worktrees/w/roles/r"]) {
    box.write(`.nbs/${path}`, "");
  }
  expect(await box.ok("git", ["status", "--porcelain"])).toBe("");
  expect(await box.ok("git", ["clean", "-fd"])).toBe("");
  const tracked = [".nbs/config.yaml", ".nbs/roles/sub/tester.md", ".nbs/workflows/release.yaml"];
  for (const path of tracked) box.write(path, "");
  expect((await box.ok("git", ["ls-files", "--others", "--exclude-standard"])).split("\n")).toEqual(tracked);
});

test("the user's own .gitignore is kept", () => {
  const box = createSandbox();
  box.write(".nbs/.gitignore", "mine\n");
  ensureStateFolders(box.dir, "a/b");
  expect([box.read(".nbs/.gitignore"), box.exists(".nbs/a/b")]).toEqual(["mine\n", true]);
});

test("a program is an executable file in an absolute folder of the PATH", () => {
  const box = createSandbox();
  box.mkdir("a/prog");
  box.write("b/prog", "");
  for (const folder of ["c", "d"]) chmodSync(box.write(`${folder}/prog`, ""), 0o755);
  const folders = [box.path("a"), box.path("b"), "", relative(process.cwd(), box.path("c")), box.path("d")];
  expect(findProgram("prog", folders.join(":"))).toBe(box.path("d/prog"));
  expect(findProgram("other", folders.join(":"))).toBeUndefined();
});

test("local time follows the zone, and UTC does not", async () => {
  const box = createSandbox();
  const program = script(
    box,
    `const date = new Date("2026-01-02T03:04:05.678Z");
    core.printLines([core.localTime("YYYY-MM-DDThh:mm:ssZZ", date), core.utcTime(date)]);`,
  );
  const env = { TZ: "America/St_Johns" };
  expect(await box.ok("node", [program], { env })).toBe("2026-01-01T23:34:05-0330\n2026-01-02T03:04:05Z");
});
