import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { procTable } from "../src/process-table.ts";

test("a process that keeps starting new programs never seems to have lost its environment", () => {
  const box = createSandbox();
  const { pid } = box.start("sh", [box.write("again.sh", 'exec sh "$0"')], { env: { MARK: "here" } }).child;
  const seen = new Set(Array.from({ length: 5000 }, () => procTable.variable(pid, "MARK")));
  expect([...seen]).toEqual(["here"]);
});
