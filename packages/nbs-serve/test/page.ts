import { createSandbox, openBrowser, until } from "@nbs/testkit";
import { expect, onTestFinished } from "vitest";
import { startServer } from "./server.ts";

export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true };

export async function withChat(count = 0) {
  const box = createSandbox();
  const chat = box.path(".nbs/chat/live.chat");
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  const server = await startServer(box);
  const say = async (text, handle = "builder") =>
    expect((await server.request("POST", "/chats/live/messages", { handle, text })).status).toBe(200);
  for (let number = 0; number < count; number++) await say(`note ${number}`);
  const stored = async () => (await box.json("nbs-chat", ["read", chat, "--json"])).map(({ text }) => text);
  return { box, chat, server, say, stored };
}

/** Chromium at `address`. The test fails on a script error, a breach of the policy or a request to elsewhere. */
export async function visit(box, address, options = {}) {
  const { page, faults, close } = await openBrowser(box, address, options);
  onTestFinished(async () => {
    await close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  return Object.assign(page, { faults });
}

export const isLive = (page) => page.getByRole("banner").getByText("Live", { exact: true }).waitFor();
export const texts = (page) => page.locator(".message .text").allTextContents();
export const message = (page, text) => page.locator(".message").getByText(text, { exact: true });
export const shows = (page, text) => page.locator(".xterm-rows").getByText(text).first().waitFor();

export function isInView(locator) {
  return until(() =>
    locator.evaluate((element) => {
      const [own, list] = [element, element.closest(".messages")].map((one) => one.getBoundingClientRect());
      return own.top >= list.top && own.bottom <= list.bottom;
    }),
  );
}

/** Presses Tab until the focus is on `locator`. */
export async function tabTo(page, locator) {
  await locator.waitFor();
  for (let presses = 0; presses < 60; presses++) {
    if (await locator.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${locator}`);
}
