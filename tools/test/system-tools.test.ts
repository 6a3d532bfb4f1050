import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { findProgram, installRoot } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

/** Runs tools/test.sh on a machine without `ps`, whose apt-get stops it before it builds. */
function runAs(uid) {
  const box = createSandbox();
  const bin = box.mkdir("bin");
  for (const name of "bash chromium dirname env git ip mount nats-server node openssl perl setpriv strace tmux uname unshare zsh".split(
    " ",
  )) {
    const found = findProgram(name, `${box.env.PATH}:/sbin`);
    if (found) symlinkSync(found, join(bin, name));
  }
  chmodSync(box.write("bin/id", `#!/bin/sh\necho ${uid}\n`), 0o755);
  chmodSync(box.write("bin/apt-get", '#!/bin/sh\necho "apt-get $*"; [ "$1" = update ]\n'), 0o755);
  return box.run(join(installRoot(), "tools/test.sh"), [], { env: { PATH: bin } });
}

test("an ordinary user is told which system package to install", async () => {
  expect(await runAs(1000)).toMatchObject({ code: 1, stderr: expect.stringMatching(/these packages: procps\n$/) });
});

test("root has it installed, and sees why if that fails", async () => {
  expect(await runAs(0)).toMatchObject({
    code: 1,
    stderr: "apt-get install --yes --no-install-recommends procps\n",
  });
});
