// Real Chromium, run inside a sandbox's HOME and environment, so that it ends with the sandbox.
import { findProgram } from "@nbs/core";
import type { BrowserContextOptions, Page } from "playwright-core";
import type { Sandbox } from "./sandbox.ts";

const PATIENCE_MS = 150_000;

export interface TestBrowser {
  page: Page;
  /** Script errors, breaches of the content security policy, and requests to any origin but the given one. */
  faults: string[];
  close(): Promise<void>;
}

export async function openBrowser(
  box: Sandbox,
  origin: string,
  options: BrowserContextOptions = {},
): Promise<TestBrowser> {
  const executablePath = findProgram("chromium", process.env.PATH ?? "");
  if (!executablePath) throw new Error("There is no chromium on PATH. Install it, or run tools/test.sh as root.");
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({
    executablePath,
    env: box.env,
    // The resolver's rule keeps Chromium's own services from calling home where there is a network.
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-lcd-text",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
    timeout: PATIENCE_MS,
  });
  box.onDispose(() => browser.close());
  const context = await browser.newContext({ locale: "en-GB", timezoneId: "UTC", ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults: string[] = [];
  const checkAddress = (url: string): void => {
    if (new URL(url).host !== new URL(origin).host) faults.push(`A request to ${url}`);
  };
  page.on("request", (request) => checkAddress(request.url()));
  page.on("websocket", (socket) => checkAddress(socket.url()));
  page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
  await page.exposeFunction("reportBreach", (breach: string) => faults.push(breach));
  await page.addInitScript(
    `addEventListener("securitypolicyviolation", (e) => reportBreach(e.violatedDirective + " forbids " + e.blockedURI))`,
  );
  return { page, faults, close: (): Promise<void> => browser.close() };
}
