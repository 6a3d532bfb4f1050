import { signalProcess } from "@nbs/core";
import { createSandbox, until, withClaude, withCodex, withGemini, withOpenCode } from "@nbs/testkit";
import { expect, test } from "vitest";

const EQUIP = { claude: withClaude, codex: withCodex, gemini: withGemini, opencode: withOpenCode };
const HANDLES = ["builder", "tester"];
const PATIENCE_MS = 300_000;
const TIMEOUT = `--timeout=${PATIENCE_MS / 1000}`;

/** Stops every process first, so that none sees another die. */
async function reboot(box) {
  for (const found of box.processes()) signalProcess(found, "SIGSTOP");
  await until(() => box.processes().filter((found) => signalProcess(found, "SIGKILL")).length === 0);
}

test.each([
  ["claude", "nbs-chat-init --name=live --spawn-only --spawn-all"],
  ["codex", "nbs-team restart"],
  ["gemini", "nbs-team start"],
  ["opencode", "nbs-team start"],
])(
  "after a reboot two agents on %s in one folder show as dead, and `%s` gives each its own conversation and messages",
  { timeout: 1_200_000 },
  async (runtime, command) => {
    const box = createSandbox("project", { ordinaryUser: true });
    const model = await EQUIP[runtime](box);
    const agents = () => box.json("nbs-agent", ["list", "--json"]);
    const requestWith = (text) =>
      until(
        () =>
          model.requests
            .filter(({ body }) => body.tools?.length > 0)
            .map(({ body }) => JSON.stringify(body))
            .find((request) => request.includes(text)),
        undefined,
        PATIENCE_MS,
      );
    await box.ok("git", ["init", "--quiet"]);
    await box.ok("nbs-chat-init", ["--name=live", "--force"]);
    box.write(".nbs/config.yaml", `team:\n${HANDLES.map((handle) => `  ${handle}: {runtime: ${runtime}}\n`).join("")}`);
    await box.ok("nbs-team", ["start"]);
    await box.ok("nbs-agent", ["start", "extra", "--runtime=shell", "--prompt=exec sleep 900"]);
    for (const handle of HANDLES) {
      // The output is in no chat message, so only its own conversation can bring it back.
      await box.ok("nbs-agent", ["send", handle, "--wait", TIMEOUT, 'RUN<<echo "secret-of-$NBS_HANDLE">>']);
      await requestWith(`secret-of-${handle}`);
      await box.ok("nbs-agent", ["wait", handle, "--state=idle", TIMEOUT]);
      // Some write their record a moment after the turn.
      const { transcript } = JSON.parse(box.read(`.nbs/sessions/${handle}.json`));
      if (runtime !== "opencode") await until(() => box.read(transcript).includes(`secret-of-${handle}`));
    }

    await reboot(box);
    model.requests.length = 0;
    for (const handle of HANDLES) {
      await box.ok("nbs-chat", ["send", ".nbs/chat/live.chat", "human", `@${handle} unread-by-${handle}`]);
    }
    const status = await box.run("nbs-team", ["status"]);
    expect(status.code).toBe(1);
    for (const handle of HANDLES) expect(status.stdout).toMatch(new RegExp(`${handle} +${runtime} +dead .*1 queued`));
    expect(status.stdout).toMatch(/extra +shell +dead/);
    await box.ok("nbs-agent", ["remove", "extra"]);

    const [program, ...args] = command.split(" ");
    const resumed = await box.run(program, args);
    expect(resumed).toMatchObject({ code: 0 });
    expect(resumed.stdout + resumed.stderr).not.toContain("fresh");
    for (const [handle, other] of [HANDLES, HANDLES.toReversed()]) {
      const request = await requestWith(`unread-by-${handle}`);
      expect(request).toMatch(new RegExp(`secret-of-${handle}.*unread-by-${handle}`));
      expect(request).not.toMatch(new RegExp(`(secret-of|unread-by)-${other}`));
    }
    expect((await agents()).map(({ handle, state }) => [handle, state === "dead"])).toEqual(
      HANDLES.map((handle) => [handle, false]),
    );
  },
);
