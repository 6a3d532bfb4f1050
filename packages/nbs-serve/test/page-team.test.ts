import { until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { isLive, PHONE, shows, tabTo, visit, withChat } from "./page.ts";
import { startServer } from "./server.ts";

test("by keyboard alone, a real agent is given a task, and its requests are answered", async () => {
  const { box, server } = await withChat();
  await withClaude(box);
  await box.ok("nbs-agent", ["start", "builder", "--mode=ask"]);
  const page = await visit(box, server.link);
  const { keyboard } = page;
  const button = (name) => page.getByRole("button", { name, exact: true });
  const press = async (name) => {
    await tabTo(page, button(name));
    await until(() => button(name).isEnabled());
    expect(await button(name).evaluate((element) => getComputedStyle(element).outlineStyle)).toBe("solid");
    await keyboard.press("Enter");
  };
  await isLive(page);
  await press("Pause");
  await page.getByText("The team is paused.").waitFor();
  await press("Skip to the message box");
  await keyboard.type("@builder RUN<<echo one | tee first>> RUN<<echo t\u202ewo\u200b | tee second>>\n");
  await page.getByText("Queued for builder").waitFor();
  await press("Resume");
  await press("Skip to the message box");
  await page.getByText("Delivered to builder").waitFor();

  const command = page.getByRole("region", { name: "Approvals" }).locator("pre");
  expect(await command.textContent()).toBe("echo one | tee first");
  await until(async () => (await page.title()) === "(1) Needs you · project · NBS");
  await page.locator(".member .state").getByText("blocked").waitFor();
  expect(await page.evaluate(() => document.activeElement.id)).toBe("message");

  // A click in the very moment in which the next request appears was meant for something else.
  await page.evaluate(() => {
    const approvals = document.querySelector(".approvals");
    new MutationObserver((_, observer) => {
      if (!approvals.textContent.includes("second")) return;
      observer.disconnect();
      approvals.querySelector("li:last-child button").click();
    }).observe(approvals, { childList: true, subtree: true });
  });
  await press("Yes");
  await command.getByText("echo t‹U+202E›wo‹U+200B› | tee second").waitFor();
  await press("No");
  await command.waitFor({ state: "detached" });
  await box.ok("nbs-agent", ["wait", "builder", "--state=idle"]);
  expect([box.read("first"), box.exists("second")]).toEqual(["one\n", false]);
  await until(async () => (await page.title()) === "project · NBS");

  await tabTo(page, page.getByRole("link", { name: "Timeline" }));
  await keyboard.press("Enter");
  await page.locator(".track .blocked").first().waitFor();
  expect(await page.getByRole("row", { name: "builder" }).getByRole("cell").nth(2).textContent()).toMatch(/^\d+ /);
});

test("on a phone, a terminal takes keys and shows colours, keeps its size, and nothing scrolls sideways", async () => {
  const { box, server, say } = await withChat();
  box.write("rc", "PS1='ready> '\n");
  await box.ok("nbs-agent", ["start", "shell", "--runtime=shell", "--prompt=bash --rcfile rc"]);
  const task = `echo result-$((6*7)) ${"x".repeat(200)}`;
  const worker = await box.ok("nbs-workers", ["spawn", "sum", ".", task, "--runtime=shell"]);
  await box.ok("nbs-workers", ["wait", worker]);
  await say("y".repeat(400), "h".repeat(60));
  const page = await visit(box, server.link, { ...PHONE, colorScheme: "dark" });
  const type = (line) => page.keyboard.type(`${line}\n`);
  const open = async (view, part) => {
    await page.getByRole("navigation").getByRole("link", { name: view }).click();
    await part.waitFor();
    const tooWide = await page.evaluate(() =>
      [...document.querySelectorAll("html, header, nav, main, aside, section")]
        .filter((element) => element.scrollWidth > 375)
        .map((element) => element.cloneNode().outerHTML),
    );
    expect(tooWide, view).toEqual([]);
  };
  await open("Chat", page.getByText("y".repeat(400)).first());
  await open("Team", page.getByRole("complementary").getByText("completed", { exact: false }).first());
  await open("Workers", page.getByText("result-42"));
  await open("Pipelines", page.getByText("No stories"));
  await open("Timeline", page.getByRole("table"));
  const scripts = () => page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect((await scripts()).join()).not.toContain("/screen-");
  await open("Terminal", page.locator(".xterm-rows").getByText("ready>"));
  expect((await scripts()).join()).toContain("/screen-");

  await tabTo(page, page.getByRole("textbox", { name: "Terminal input" }));
  await type(String.raw`printf '\e[31m%s \e[38;2;1;200;3m%s\e[0m\n' r''ed e''xact; echo size $(stty size)`);
  await shows(page, /^size \d+ \d+/);
  // In one step, as xterm.js replaces its rows whenever it draws.
  const colours = await page.evaluate(() =>
    [...document.querySelectorAll(".xterm-rows span")]
      .filter(({ textContent }) => /^(red|exact)/.test(textContent))
      .map((span) => getComputedStyle(span).color),
  );
  expect(colours).toEqual(["rgb(204, 0, 0)", "rgb(1, 200, 3)"]);
  const size = await page.locator(".xterm-rows > div", { hasText: /^size \d+ \d+/ }).textContent();
  expect(Number(size.trim().split(/\s/)[2])).toBeGreaterThanOrEqual(80);

  // Had the page answered one of these queries, the answer would be read before the line that is typed.
  await type(String.raw`printf '\e[6n\e[c\e]11;?\a%s\n' a''sked; read -r line; echo "got $line."`);
  await shows(page, "asked");
  await type("typed");
  await shows(page, "got typed.");

  await type("echo w''aiting; until [ -e go ]; do sleep 0.1; done; echo while-$((1+1))-away; touch went");
  await shows(page, "waiting");
  await server.stop();
  await page.getByText("Reconnecting.").waitFor();
  box.write("go", "");
  await until(() => box.exists("went"));
  await startServer(box, [`--port=${new URL(server.url).port}`]);
  await shows(page, "while-2-away");
  expect(await page.locator(".xterm-rows > div", { hasText: "got typed." }).count()).toBe(1);

  await page.keyboard.press("Control+]");
  await tabTo(page, page.getByRole("button", { name: "Fit to window" }));
  await page.keyboard.press("Enter");
  await page.getByText(/^[34]\d×\d+$/).waitFor();

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(20, 23, 29)");
  await page.getByRole("button", { name: "Theme: system" }).click();
  await page.reload();
  await page.getByRole("button", { name: "Theme: light" }).waitFor();
  expect(await background()).toBe("rgb(255, 255, 255)");
});
