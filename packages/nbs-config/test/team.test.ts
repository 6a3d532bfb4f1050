import { expect, onTestFinished, test, vi } from "vitest";
import { loadSettings } from "../src/index.ts";
import { setUp } from "./support.ts";

function settingsOf(contents, variables = {}) {
  const { box } = setUp(contents);
  const env = { HOME: box.home, NBS_HOME: "", NBS_GLOBAL_CONFIG: box.env.NBS_GLOBAL_CONFIG, ...variables };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  return loadSettings(box.path("."));
}

test("the team keeps its order, and a member needs no fields", () => {
  const { team } = settingsOf({
    project: "team:\n  zed:\n  builder: {runtime: Codex, folder: api}\n  empty: {}\n  critic.role: critic\n",
    local: "team.builder.model: sonnet\nteam.last:\n",
  });
  expect(Object.keys(team)).toEqual(["zed", "builder", "empty", "critic", "last"]);
  expect(team.builder).toEqual({ runtime: "codex", folder: "api", model: "sonnet" });
  expect(team.zed).toEqual({});
  expect(settingsOf({}).team).toEqual({});
});

test("a program gets times in seconds, and a bare number has its key's unit", () => {
  const usual = { librarianInterval: 900, shepardInterval: 1200, fixupInterval: 3600, restartDelay: 5 };
  expect(settingsOf({})).toMatchObject({ ...usual, pythiaTrigger: true, deathLimit: 5 });
  const variables = { NBS_LIBRARIAN_INTERVAL: "2", NBS_SHEPARD_INTERVAL: "0", NBS_FIXUP_INTERVAL: "90" };
  expect(settingsOf({ user: "restart-delay: 1.5 Hours" }, variables)).toMatchObject({
    librarianInterval: 120,
    shepardInterval: 0,
    fixupInterval: 90,
    restartDelay: 5400,
  });
});

test("a time that is set reads back the same, and a bad one is refused", async () => {
  const { config, values } = setUp();
  await config("set librarian-interval 30s");
  await config("set shepard-interval 120");
  await config("set fixup-interval 0");
  expect(await values()).toMatchObject({
    "librarian-interval": "30s",
    "shepard-interval": "2h",
    "fixup-interval": "off",
  });
  for (const bad of ["restart-delay 5ms", "restart-delay 0.5", "restart-delay -- -1", "death-limit 0"]) {
    expect((await config(`set ${bad}`)).code).toBe(4);
  }
});

test("a cloned project may slow the watcher down, but not speed it up or lead a member astray", async () => {
  const { values } = setUp({
    user: "shepard-interval: off\npythia-trigger: no",
    project: `librarian-interval: 14m\nshepard-interval: 20m\nfixup-interval: 2h\npythia-trigger: yes\ndeath-limit: 6
team: {one: {runtime: shell, folder: a/../..}, two: {runtime: gemini, folder: a/..b}}`,
  });
  expect(await values()).toMatchObject({
    "librarian-interval": "15m",
    "shepard-interval": "off",
    "fixup-interval": "2h",
    "pythia-trigger": false,
    "death-limit": 5,
    "team.one.runtime": null,
    "team.one.folder": null,
    "team.two.runtime": "gemini",
    "team.two.folder": "a/..b",
  });
  const careful = setUp({ project: "death-limit: 2\nlibrarian-interval: off" });
  expect(await careful.values()).toMatchObject({ "death-limit": 2, "librarian-interval": "off" });
});

test("set keeps a member in the project, also before it is initialised", async () => {
  const { box, config } = setUp();
  await box.ok("rm", ["-r", ".nbs"]);
  expect((await config("set team.builder.role builder")).stdout).toContain("config.local.yaml");
});
