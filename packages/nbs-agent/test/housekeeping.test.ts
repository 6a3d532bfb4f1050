import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";

function oldEvent(box, folder, index, source, type) {
  const name = `${1_700_000_000_000_000 + index}-${source}-${type}-1.event`;
  box.write(`${folder}/${name}`, `source: ${source}\ntype: ${type}\npriority: normal\n`);
  return name;
}

test("a sidecar clears NBS's own old notices and prunes, and leaves all other events", async () => {
  const box = createSandbox();
  const bus = ".nbs/events";
  box.write(`${bus}/config.yaml`, "ack-timeout: 1\nretention-max-bytes: 2000\n");
  for (let index = 0; index < 100; index++) oldEvent(box, `${bus}/processed`, index, "builder", "done");
  oldEvent(box, bus, 100, "nbs-chat", "chat-message");
  oldEvent(box, bus, 99, "scribe", "decision-logged");
  box.write(".nbs/relay/agents/remote", "");
  oldEvent(box, bus, 98, "nbs-chat", "chat-mention-remote");
  const kept = [
    oldEvent(box, bus, 101, "nbs-chat", "chat-mention-scribe"),
    oldEvent(box, bus, 102, "builder", "chat-message"),
    oldEvent(box, bus, 103, "builder-0a1b", "worker-completed"),
  ];
  const name = await box.ok("nbs-workers", ["spawn", "idle", ".", "sleep 600", "--runtime=shell"]);
  await box.ok("nbs-workers", ["finish", name, "escalated"]);

  const pending = () => box.list(bus).filter((file) => file.endsWith(".event"));
  await until(() => pending().length === 4);
  expect(pending()).toEqual([...kept, expect.stringContaining("-worker-escalated-")]);
  await until(() => box.list(`${bus}/processed`).length < 50);
  expect(box.read(`.nbs/workers/${name}.log`)).toBe("");
});
