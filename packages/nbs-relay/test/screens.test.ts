import { openBrowser, until } from "@nbs/testkit";
import { expect, onTestFinished, test } from "vitest";
import { hasRow, startShell } from "./nodes.ts";
import { startTeam } from "./team.ts";

async function withRemoteAgent() {
  const { nodes } = await startTeam(2, ["--heartbeat=3600"]);
  await startShell(nodes[1], "builder");
  await hasRow(nodes[0], { kind: "remote-agent", handle: "builder", alive: true });
  return nodes;
}

test("the chat terminal shows another node's agents, and what is queued for them", async () => {
  const [a, b] = await withRemoteAgent();
  const terminal = a.box.terminal("nbs-chat-terminal", [a.chatPath(), "owner"], { columns: 110, rows: 24 });
  await terminal.shows(/NODE b[\s\S]*builder/);
  terminal.type("@builder hello\r");
  await terminal.shows(/queued for builder/);
  await b.hears("@builder hello");
  terminal.type("/restart builder\r");
  await terminal.shows("builder runs on node b");
  await b.stop();
  await terminal.shows(/NODE b +stopped[\s\S]*was \w+/);
  terminal.resize(60, 24);
  await terminal.shows("builder on b was");
});

test("the web page shows them, with no link to a terminal", async () => {
  const [a, b] = await withRemoteAgent();
  await startShell(a, "tester");
  const server = a.box.start("nbs-serve", ["--port=0"]);
  const [, , link] = await until(() => /^(.+)\n(.+)\n/.exec(server.stdout()));
  const { page, faults, close } = await openBrowser(a.box, link);
  onTestFinished(close);
  await page.goto(link);
  const pane = page.getByRole("complementary", { name: "Team" });
  await pane.getByRole("heading", { name: "Node b" }).waitFor();
  await pane.getByText("builder", { exact: true }).waitFor();
  expect(await pane.getByRole("link").allTextContents()).toEqual([expect.stringContaining("tester")]);
  await b.stop();
  await pane.getByRole("heading", { name: "Node b stopped" }).waitFor();
  expect(faults).toEqual([]);
});
