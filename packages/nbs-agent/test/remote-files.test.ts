import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { senderKind } from "../src/delivery/audience.ts";
import { appendHistory, readHistoryAfter } from "../src/history.ts";
import { noteRemoteAgents } from "../src/remote/agents.ts";
import { hasReceipt, withIds } from "../src/remote/receipts.ts";

test("a handle that is marked as another node's is an agent, and what is no handle is not marked", () => {
  const box = createSandbox();
  noteRemoteAgents(box.dir, ["builder", "builder", "Ada L", "a/b", ".", ""]);
  expect(box.list(".nbs/relay/agents")).toEqual(["builder"]);
  expect(["builder", "Ada L"].map((handle) => senderKind(box.dir, handle))).toEqual(["agent", "human"]);
});

test("receipts hold just the ids that were added, in the fewest runs", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(40))), (batches) => {
      const delivered = batches.reduce((runs, ids) => withIds(runs, ids), []);
      const added = new Set(batches.flat());
      for (let id = 0; id <= 41; id++) expect(hasReceipt({ delivered }, id)).toBe(added.has(id));
      expect(delivered).toHaveLength([...added].filter((id) => !added.has(id - 1)).length);
    }),
    SEEDED,
  );
});

test("a history is read on from any entry, and from its start if it has been begun anew", () => {
  const agent = { root: createSandbox().dir, handle: "builder" };
  const ids = Array.from({ length: 30 }, (_, id) => id);
  for (const _ of ids) appendHistory(agent, { type: "notice", text: "é".repeat(150) });
  const after = (id) => readHistoryAfter(agent, id).map((entry) => entry.id);
  for (const id of [-1, ...ids]) expect(after(id)).toEqual(ids.slice(id + 1));
  expect(after(30)).toEqual(ids);
});
