import { readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { toolsFolder, VERSION } from "@nbs/core";
import { copyCheckout, createSandbox, withRegistry } from "@nbs/testkit";
import { expect, test } from "vitest";

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();

/** A machine without NBS, with a repository of it in `source`. */
async function machine() {
  const box = createSandbox();
  withRegistry(box);
  const [source, prefix] = ["source", "npm prefix"].map((name) => box.mkdir(join(box.scratch, name)));
  box.env.PATH = box.env.PATH.replace(toolsFolder(), join(prefix, "bin"));
  copyCheckout(source);
  // So that each kind of folder is checked, whichever packages have one.
  for (const part of ["roles", "commands", "workflows"]) box.write(join(source, "packages/nbs-bus", part, "a.md"), "");
  const tracked = filesUnder(source);
  const commit = "git init -q && git add -A && git -c user.name=builder -c user.email=builder@localhost commit -qm NBS";
  await box.ok("sh", ["-c", commit], { cwd: source });
  return { box, source, prefix, tracked, tools: Object.keys(JSON.parse(box.read(join(source, "package.json"))).bin) };
}

function expectContents({ prefix, tracked }) {
  const files = filesUnder(join(prefix, "lib/node_modules/nbs"));
  const isBuilt = (path) => /^(packages\/[^/]+\/)?dist\//.test(path);
  const wanted = /^(README.md|package.json|docs\/.*|packages\/[^/]+\/(package.json|(roles|commands|workflows)\/.*))$/;
  expect(files.filter((path) => !isBuilt(path))).toEqual(tracked.filter((path) => wanted.test(path)));
  expect(files).toContain("docs/third-party-notices.md");
  expect(files.filter((path) => /\.(ts|map|log|inputs\.json)$|node_modules/.test(path))).toEqual([]);
  return files;
}

async function expectToolsWork({ box, source, prefix, tools }) {
  renameSync(source, `${source} gone`);
  expect(box.list(join(prefix, "bin"))).toEqual([...tools].sort());
  for (const tool of tools) expect(await box.ok(tool, ["--version"])).toBe(`${tool} ${VERSION}`);
  const sourced = `. "$(npm root -g --prefix "$1")/nbs/dist/completions/nbs.bash"; complete -p`;
  expect((await box.ok("bash", ["-c", sourced, "bash", prefix])).match(/\S+$/gm).sort()).toEqual([...tools].sort());

  await box.ok("nbs-chat-init", ["--name=dev"]);
  const spawn = (slug, ...steps) => box.ok("nbs-workers", ["spawn", slug, ".", steps.join(" && "), "--runtime=shell"]);
  const builder = await spawn(
    "builder",
    "echo compiled $((6 * 7)) files",
    'nbs-chat send .nbs/chat/dev.chat builder "@tester ready"',
    'nbs-workers finish "$NBS_HANDLE" completed "Built $((1 + 1))"',
  );
  const tester = await spawn(
    "tester",
    `nbs-workers wait ${builder}`,
    'nbs-workers finish "$NBS_HANDLE" completed "$(nbs-chat read .nbs/chat/dev.chat --unread=tester)"',
  );
  const workers = (...args) => box.ok("nbs-workers", args);
  expect(await workers("wait", builder, tester, "--timeout=120")).toBe(`${builder} completed\n${tester} completed`);
  expect(await workers("results", builder)).toContain("Built 2");
  expect(await workers("results", tester)).toContain("builder: @tester ready");
  expect(await workers("search", builder, "compiled [0-9]+", "--context=0")).toBe("compiled 42 files");
  for (const name of [builder, tester]) await workers("dismiss", name);
  const listed = await box.json("nbs-workers", ["list", "--json"]);
  expect(listed).toMatchObject([builder, tester].map((name) => ({ name, state: "dismissed", alive: false })));
}

test("the tarball of a fresh clone installs offline, and runs the main job", async () => {
  const set = await machine();
  const { box, source, prefix } = set;
  expect(await box.ok("npm", ["pack", "--silent"], { cwd: source })).toBe(`nbs-${VERSION}.tgz`);
  const install = ["install", "-g", "--prefix", prefix, "--offline", "--ignore-scripts", `./nbs-${VERSION}.tgz`];
  await box.ok("npm", install, { cwd: source });

  const files = expectContents(set);
  const built = box.list(join(source, "packages")).flatMap((name) => {
    const dist = join("packages", name, "dist");
    return filesUnder(join(source, dist)).map((path) => join(dist, path));
  });
  expect(built.filter((path) => !files.includes(path) && !path.endsWith(".inputs.json"))).toEqual([]);
  await expectToolsWork(set);
});

test("an install from git runs the main job", async () => {
  const set = await machine();
  await set.box.ok("npm", ["install", "-g", "--prefix", set.prefix, `git+file://${set.source}`]);
  expectContents(set);
  await expectToolsWork(set);
});
