import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { BUS, startTeam } from "./team.ts";

async function publish(node, type, payload = "text", priority = "normal") {
  const args = ["publish", BUS, `on-${node.name}`, type, priority, "-", "--dedup-window=0"];
  return (await node.box.ok("nbs-bus", args, { input: payload })).trim();
}

const arrival = async (node, type) => (await node.box.ok("nbs-bus", ["wait", BUS, `--type=${type}`])).trim();
const typesIn = (node, folder) =>
  node.box
    .list(folder)
    .flatMap((name) => /^\d+-on-\w-(.+)-\w+\.event$/.exec(name)?.[1] ?? [])
    .sort();
const pending = (node) => typesIn(node, BUS);
const acknowledged = (node) => typesIn(node, `${BUS}/processed`);

test("worker and approval events reach each other node once, and other types stay", async () => {
  const { nodes } = await startTeam(3);
  const [a, b, c] = nodes;
  await publish(a, "private");
  await publish(a, "worker-failed", "why:\n  it broke", "critical");
  await publish(b, "approval-requested");
  const copy = await arrival(c, "worker-failed");
  expect(await c.box.ok("nbs-bus", ["read", BUS, copy])).toMatch(
    /source: on-a\n[\s\S]*priority: critical[\s\S]*it broke/,
  );
  // An echo of either would have been sent before the last events.
  for (const node of nodes) {
    await arrival(node, "worker-failed");
    await arrival(node, "approval-requested");
    await publish(node, `worker-last-${node.name}`);
  }
  const all = ["approval-requested", "worker-failed", "worker-last-a", "worker-last-b", "worker-last-c"];
  for (const node of nodes) {
    for (const type of all) await arrival(node, type);
    expect(pending(node)).toEqual(node === a ? [...all, "private"].sort() : all);
  }
});

test("--events chooses the types, and the largest payload crosses", async () => {
  const { nodes } = await startTeam(2, ["--events=deploy-*, build"]);
  const [a, b] = nodes;
  const payload = "é".repeat(512 * 1024);
  await publish(a, "worker-failed");
  await publish(a, "deploy-done");
  await publish(a, "build", payload);
  await arrival(b, "deploy-done");
  const name = await arrival(b, "build");
  expect(pending(b)).toEqual(["build", "deploy-done"]);
  expect(b.box.read(`${BUS}/${name}`).includes(payload)).toBe(true);
});

test("NBS's own notices are cleared everywhere with the original; a user's are each node's to acknowledge", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  const names = [await publish(a, "worker-custom"), await publish(a, "approval-requested")];
  await arrival(b, "worker-custom");
  await arrival(b, "approval-requested");
  for (const name of names) await a.box.ok("nbs-bus", ["ack", BUS, name]);
  await until(() => acknowledged(b).length > 0);
  expect([pending(b), acknowledged(b)]).toEqual([["worker-custom"], ["approval-requested"]]);
});

test("what was published and acknowledged while the relay was down is still sent, and nothing comes twice", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  await publish(a, "worker-early");
  await b.box.ok("nbs-bus", ["ack", BUS, await arrival(b, "worker-early")]);
  await a.kill();
  for (const type of ["worker-custom", "worker-completed"])
    await a.box.ok("nbs-bus", ["ack", BUS, await publish(a, type)]);
  await a.start();
  await arrival(b, "worker-custom");
  await until(() => acknowledged(b).includes("worker-completed"));
  await publish(a, "worker-last");
  await arrival(b, "worker-last");
  expect(pending(b)).toEqual(["worker-custom", "worker-last"]);
  expect(acknowledged(b)).toEqual(["worker-completed", "worker-early"]);
});
