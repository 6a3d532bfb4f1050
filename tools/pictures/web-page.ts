import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { print } from "@nbs/core";
import { openBrowser, type TestBrowser } from "../testkit/src/browser.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import { DRAFT, USER } from "./stage.ts";

type Page = TestBrowser["page"];

const SIZES = { desktop: { width: 1100, height: 700 }, phone: { width: 375, height: 720 } };

/** Each view, with a part of it that comes last. */
const VIEWS: Readonly<Record<string, string>> = {
  chat: ".receipt",
  team: ".member",
  terminal: ".xterm-rows :text('❯')",
  workers: ".results pre",
  pipelines: ".story",
  timeline: ".track",
};

const WORKFLOW = `---
stages:
- id: migrate
  run: "true"
- id: build
  run: "true"
- id: load-test
  run: touch "$HOME/testing"; sleep 3600
- id: publish
  run: "true"
---
`;

async function stageStory(box: Sandbox): Promise<void> {
  box.write(".nbs/workflows/release.md", WORKFLOW);
  await box.ok("git", ["init"]);
  await box.ok("git", ["config", "user.name", USER]);
  await box.ok("git", ["config", "user.email", `${USER}@example.com`]);
  await box.ok("git", ["commit", "--allow-empty", "--message=Start"]);
  const story = box.start("nbs-pipeline", ["run", "checkout", "Release the checkout fix", "--workflow=release"]);
  await until(() => {
    if (story.child.exitCode !== null) throw new Error(story.stderr());
    return box.exists(join(box.home, "testing"));
  });
}

async function save(page: Page, path: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  await page.screenshot({ path });
  print(path);
}

async function saveEverySetting(page: Page, folder: string, view: string): Promise<void> {
  for (const [name, size] of Object.entries(SIZES)) {
    if (view === "team" && name === "desktop") continue;
    await page.setViewportSize(size);
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      await page
        .locator(VIEWS[view] ?? "form")
        .first()
        .waitFor();
      await save(page, join(folder, `web-${view}-${name}-${colorScheme}.png`));
    }
  }
}

/** Saves the manual's picture at `path`, and every view at both widths and in both themes in `folder`. */
export async function drawWebPage(box: Sandbox, { path, folder }: { path?: string; folder?: string }): Promise<void> {
  const server = box.start("nbs-serve", ["--port=0"]);
  const [, link = ""] = await until(() => {
    if (server.child.exitCode !== null) throw new Error(server.stderr());
    return /^.+\n(.+)\n/.exec(server.stdout());
  });
  const { page, faults, close } = await openBrowser(box, link, { viewport: SIZES.desktop });
  await page.goto(link);
  await page.getByLabel("Sending as").fill(USER);
  await page.getByRole("textbox", { name: "Message" }).fill(DRAFT);
  await page.getByText("Queued for").waitFor();
  await page.getByRole("button", { name: "Yes", disabled: false }).waitFor();
  if (path) await save(page, path);
  if (folder) {
    await stageStory(box);
    for (const view of Object.keys(VIEWS)) {
      await page.goto(new URL(`#${view}`, link).href);
      await saveEverySetting(page, folder, view);
    }
    await page.getByRole("button", { name: "Log out" }).click();
    await saveEverySetting(page, folder, "login");
  }
  await close();
  if (faults.length > 0) throw new Error(`The page is at fault: ${faults.join("\n")}`);
}
