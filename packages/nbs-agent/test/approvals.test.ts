import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";

async function askingAgent(notify) {
  const box = createSandbox();
  const model = await withClaude(box);
  await box.ok("nbs-config", ["set", "notify", notify, "--scope=user"]);
  await box.ok("nbs-agent", ["start", "builder", "--mode=ask"]);
  const open = () => box.json("nbs-agent", ["approvals", "--json"]);
  const say = (text) => box.ok("nbs-agent", ["send", "builder", text, "--from=owner", "--wait"]);
  const ask = async (command) => {
    await say(`RUN<<${command}>>`);
    return until(async () => (await open())[0]);
  };
  const idle = () => box.ok("nbs-agent", ["wait", "builder", "--state=idle"]);
  const events = () => box.list(".nbs/events").filter((name) => name.includes("approval-requested"));
  return { box, model, open, say, ask, idle, events };
}

test("a grant covers one exact command until it is revoked, and no agent can approve", async () => {
  const { box, open, say, ask, idle, events } = await askingAgent('echo "$NBS_NEED $NBS_APPROVAL" >> told');
  const first = await ask("echo x | tee -a count");
  expect(first).toMatchObject({ handle: "builder", tool: "Bash", input: { command: "echo x | tee -a count" } });
  await until(() => box.exists("told") && box.read("told") === `approval ${first.id}\n`);
  expect(await box.ok("nbs-bus", ["check", ".nbs/events"])).toMatch(/^\[high\] .*builder-approval-requested/m);

  const byAgent = await box.run("nbs-agent", ["approve", first.id], { env: { NBS_HANDLE: "builder" } });
  expect(byAgent).toMatchObject({ code: 1, stderr: expect.stringContaining("only a human may approve") });
  await box.ok("nbs-agent", [
    "start",
    "rogue",
    "--runtime=shell",
    `--prompt=unset NBS_HANDLE NBS_HOOK; nbs-agent approve ${first.id} 2> said; read -r`,
  ]);
  await until(() => box.exists("said") && box.read("said").includes("'rogue' is an NBS agent"));
  expect(await open()).toHaveLength(1);

  await box.ok("nbs-agent", ["approve", first.id, "--always"]);
  expect((await box.run("nbs-agent", ["deny", first.id])).code).toBe(2);
  await idle();
  await say("RUN<<echo x | tee -a count>>");
  await until(() => box.read("count") === "x\nx\n");
  await idle();

  const other = await ask("echo x | tee -a count; true");
  await box.ok("nbs-agent", ["deny", other.id]);
  await idle();
  expect(await box.json("nbs-agent", ["grants", "--json"])).toMatchObject([
    { id: first.id, handle: "builder", tool: "Bash" },
  ]);
  await box.ok("nbs-agent", ["revoke", first.id]);
  await box.ok("nbs-agent", ["deny", (await ask("echo x | tee -a count")).id]);
  await idle();
  expect([box.read("count"), events()]).toEqual(["x\nx\n", []]);
  const history = await box.json("nbs-agent", ["log", "builder", "--json"]);
  expect(history.flatMap(({ outcome }) => outcome ?? []).join(" ")).toBe(
    "requested approved granted requested denied requested denied",
  );
});

test("a killed hook or agent never means yes", async () => {
  const { box, open, ask, events } = await askingAgent("true");
  const { id } = await ask("touch made");
  process.kill(JSON.parse(box.read(`.nbs/approvals/${id}.json`)).waiter.pid, "SIGKILL");
  await until(async () => (await open()).length === 0);
  expect((await box.run("nbs-agent", ["approve", id])).code).toBe(2);
  expect(await box.json("nbs-agent", ["list", "--json"])).toMatchObject([{ state: "blocked" }]);

  await box.ok("nbs-agent", ["interrupt", "builder"]);
  const again = await ask("touch made too");
  process.kill(Number(box.read(".nbs/pids/builder.pid")), "SIGKILL");
  await until(() => box.list(".nbs/approvals").length === 0);
  expect((await box.run("nbs-agent", ["approve", again.id])).code).toBe(2);
  expect([box.exists("made"), events()]).toEqual([false, []]);
});
