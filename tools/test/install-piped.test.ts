// tools/install.sh piped into a shell, up to where the fetched version's own script takes over.
// install.online.test.ts goes on through the build.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { describe, expect, test } from "vitest";

const INSTALL = join(installRoot(), "tools/install.sh");

describe.each(["dash", "bash"])("piped into %s", (shell) => {
  function machine() {
    const box = createSandbox();
    box.env.TMPDIR = box.mkdir("temporary files");
    const git = (...args) =>
      box.ok("git", ["-C", box.mkdir("repo"), "-c", "user.name=test", "-c", "user.email=test@example.com", ...args]);
    return {
      box,
      git,
      url: `file://${box.path("repo")}`,
      pipe: (args, env) => box.run("sh", ["-c", `cat "$0" | ${shell} -s -- "$@"`, INSTALL, ...args], { env }),
      async publish(script) {
        await git("init");
        box.write("repo/tools/toolchain.sh", "");
        box.write("repo/tools/install.sh", script);
        await git("add", "-A");
        await git("commit", "-m", "version");
        return git("rev-parse", "HEAD");
      },
    };
  }

  test("it hands over to the version that was asked for", async () => {
    const { box, git, url, pipe, publish } = machine();
    const first = await publish('echo first "$@"');
    await git("tag", "v1");
    await publish('echo second "$@"');
    const usual = `--prefix=${box.home}/.nbs`;
    for (const [args, stdout, env] of [
      [
        [`--repo=${url}`, "--prefix=my tools", "--add-to-path"],
        `second --prefix=${box.path("my tools")} --add-to-path`,
      ],
      [[url, "--ref", "v1"], `first ${usual}`],
      [["--repo", "repo", `--ref=${first}`], `first ${usual}`],
      [["--version"], "second --version", { NBS_REPO: url, GIT_DIR: box.path("other") }],
    ]) {
      expect(await pipe(args, env)).toMatchObject({ code: 0, stdout: `${stdout}\n` });
    }
    expect([box.list("temporary files"), box.exists("other")]).toEqual([[], false]);
  });

  test("what follows the script on stdin is neither run nor read", async () => {
    const { box, url, publish } = machine();
    await publish("cat; echo done");
    box.write("longer", `${readFileSync(INSTALL, "utf8")}${"echo more\n".repeat(5000)}`);
    expect(await box.ok("sh", ["-c", `cat longer | ${shell} -s -- "$0"`, url])).toBe("done");
  });

  test("a download that was cut short does nothing", async () => {
    const { box, url, publish } = machine();
    await publish("echo ran");
    const script = readFileSync(INSTALL, "utf8").trimEnd();
    const cuts = [...script.matchAll(/\n/g)]
      .map(({ index }) => index)
      .filter((_, line, all) => line % 10 === 0 || line > all.length - 15);
    const each = `for size; do head -c "$size" '${INSTALL}' | ${shell} -s -- "$0" 2>&1; done`;
    const { stdout } = await box.run("sh", ["-c", each, url, ...cuts.map(String)]);
    expect(stdout).toMatch(/syntax error/i);
    expect(stdout).not.toMatch(/^(ran|Fetching)/m);
  });

  test.each([
    ["exit 1", 1],
    ["kill -TERM $PPID", 143],
    ["kill -HUP $PPID", 129],
  ])("the clone is removed after %s", async (script, code) => {
    const { box, url, pipe, publish } = machine();
    await publish(script);
    expect(await pipe([url])).toMatchObject({ code });
    expect(box.list("temporary files")).toEqual([]);
  });

  test("a source that is missing or wrong is named, without its credentials", async () => {
    const { box, git, url, pipe } = machine();
    await git("init");
    await git("commit", "--allow-empty", "-m", "nothing");
    for (const [args, code, message] of [
      [[], 4, "not in a checkout"],
      [[url], 1, "does not hold NBS"],
      [[url, "--ref=absent"], 1, "Cannot fetch absent"],
      [[`file://me:secret@localhost${box.path("absent")}?key=secret`], 1, "Cannot fetch HEAD"],
    ]) {
      const result = await pipe(args);
      expect(result).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
      expect(result.stderr).not.toContain("secret");
    }
    expect([box.list("temporary files"), box.list(box.home)]).toEqual([[], []]);
  });
});
