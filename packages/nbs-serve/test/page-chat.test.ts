import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { isInView, isLive, message, texts, visit, withChat } from "./page.ts";
import { startServer } from "./server.ts";

test("a link or the token logs in, and logging out or a refused key brings the form back", async () => {
  const { box, server } = await withChat();
  const policy = (await fetch(server.url)).headers.get("content-security-policy");
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toContain("unsafe");

  const page = await visit(box, server.link);
  await isLive(page);
  expect(page.url()).toBe(`${server.url}/`);
  await page.reload();
  await isLive(page);
  await page.getByRole("button", { name: "Log out" }).click();
  await page.reload();

  await page.getByLabel("Token").fill("wrong");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("not this server's token").waitFor();
  await page.goto(`${server.url}/#ticket=stale`);
  await page.getByRole("alert").getByText("link is no longer valid").waitFor();
  await page.getByLabel("Token").fill(` ${server.token} `);
  await page.keyboard.press("Enter");
  await isLive(page);
  expect(JSON.stringify(await page.context().storageState())).not.toContain(server.token);
  expect(await page.context().cookies()).toEqual([]);

  await page.evaluate(() => localStorage.setItem("nbs.key", "key.1.stale"));
  await page.reload();
  await page.getByRole("alert").getByText("login has run out").waitFor();
  await page.getByLabel("Token").fill(server.link);
  await page.keyboard.press("Enter");
  await isLive(page);

  // The policy is in force, and a breach of it is seen.
  await page.evaluate(() => document.body.setAttribute("style", "color: red"));
  await until(() => page.faults.length > 0);
  expect(page.faults.splice(0)).toEqual(["style-src-attr forbids inline"]);
});

test("messages are sent and shown as text, and outlive a restart of the server", async () => {
  const { box, chat, server, say, stored } = await withChat();
  const before = await stored();
  const page = await visit(box, server.link);
  const draft = page.getByRole("textbox", { name: "Message" });
  await page.getByLabel("Sending as").fill("owner");
  await draft.fill("one");
  await draft.dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await draft.press("Shift+Enter");
  await draft.pressSequentially("two\n");
  await page.locator(".message", { hasText: "one two" }).getByText("you").waitFor();
  expect((await box.json("nbs-chat", ["read", chat, "--json"])).at(-1)).toMatchObject({ handle: "owner" });

  const markup = '<img src="x" onerror="document.title=1"><b>bold</b> &amp; [link](x) mail@owner @owner';
  const long = Array.from({ length: 40 }, (_, line) => `line ${line}`).join("\n");
  await say(markup, "<i>builder</i>");
  await say(long);
  await page.getByRole("button", { name: "Show all 40 lines" }).click();
  await page.locator(".message").getByText("line 39").waitFor();
  expect(await page.locator(".message :is(img, b, i, a)").count()).toBe(0);
  expect(await page.locator(".message mark").allTextContents()).toEqual(["@owner"]);

  // The message arrives, but the answer to it is lost.
  await page.route(
    "**/messages",
    async (route) => {
      await route.fetch();
      await route.abort();
    },
    { times: 1 },
  );
  await draft.pressSequentially("only once\n");
  await page.getByText("Not sent.").waitFor();
  expect(await draft.inputValue()).toBe("only once");
  await draft.pressSequentially("\nnext\n");
  await message(page, "next").waitFor();

  await server.stop();
  await page.getByText("Offline.").waitFor();
  await draft.pressSequentially("kept\n");
  await page.getByText("Not sent.").waitFor();
  await box.ok("nbs-chat", ["send", chat, "builder", "while away"]);
  await startServer(box, [`--port=${new URL(server.url).port}`]);
  await isLive(page);
  await draft.press("Enter");
  await message(page, "kept").waitFor();
  const all = [...before, "one\ntwo", markup, long, "only once", "next", "while away", "kept"];
  expect([await texts(page), await stored()]).toEqual([all, all]);
});

test("scrolling back keeps the reader's place, counts what is new, and draws a bounded part", async () => {
  const { box, server, say, stored } = await withChat(420);
  const page = await visit(box, server.link);
  await isInView(message(page, "note 419"));
  const list = page.getByRole("region", { name: "Messages" });

  const top = await list.evaluate((element) => {
    element.scrollTop = 0;
    return element.querySelector(".message .text").getBoundingClientRect().top;
  });
  const place = () => message(page, "note 320").evaluate((element) => element.getBoundingClientRect().top);
  await message(page, "note 220").waitFor();
  expect(Math.abs((await place()) - top)).toBeLessThan(2);
  await say("first new");
  await say("second new");
  await page.getByRole("button", { name: "2 new" }).waitFor();
  expect(Math.abs((await place()) - top)).toBeLessThan(2);

  const scrollUntil = (distance, goal) =>
    until(async () => {
      await list.evaluate((element, by) => element.scrollBy(0, by), distance);
      return (await goal.count()) > 0;
    });
  await scrollUntil(-1e6, page.getByText("This is the start of live."));
  expect(await texts(page)).toEqual((await stored()).slice(0, 300));
  await scrollUntil(1e6, message(page, "second new"));
  expect(await texts(page)).toEqual((await stored()).slice(-300));

  await scrollUntil(-1e6, message(page, "note 0"));
  await page.getByRole("button", { name: /new/i }).click();
  await isInView(message(page, "second new"));
  await page.getByRole("textbox", { name: "Message" }).fill("a\ndraft\nof\nmany\nlines");
  await page.keyboard.type(" grows the box");
  await say("third new");
  await isInView(message(page, "third new"));
});
