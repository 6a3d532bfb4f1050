import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { explain, installRoot, note, print } from "@nbs/core";
import { Sandbox } from "../testkit/src/sandbox.ts";
import { DRAFT, stageTeam, USER } from "./stage.ts";
import { toSvg } from "./svg.ts";
import { drawWebPage } from "./web-page.ts";

interface Picture {
  columns: number;
  rows: number;
  theme: string;
  path: string;
}

interface Plan {
  pictures: Picture[];
  web: { path?: string; folder?: string };
}

const PICTURES: string = join(installRoot(), "docs/pictures");

function planPictures(): Plan {
  const { values } = parseArgs({
    options: {
      size: { type: "string", multiple: true, default: ["104x30"] },
      theme: { type: "string", multiple: true, default: ["dark"] },
      output: { type: "string" },
      "web-views": { type: "string" },
      from: { type: "string", default: "." },
    },
  });
  const { output = join(PICTURES, "chat-terminal.svg"), "web-views": views } = values;
  if (views !== undefined && values.output === undefined)
    return { pictures: [], web: { folder: resolve(values.from, views) } };
  const pictures = values.size.flatMap((size): Picture[] => {
    const [columns = 0, rows = 0] = /^\d+x\d+$/.test(size) ? size.split("x").map(Number) : [];
    if (columns < 60 || rows < 20) throw new Error(`Bad size '${size}'. Give COLUMNSxROWS, at least 60x20.`);
    return values.theme.map((theme) => {
      const name = output.replaceAll("{size}", size).replaceAll("{theme}", theme);
      return { columns, rows, theme, path: resolve(values.from, name) };
    });
  });
  if (new Set(pictures.map(({ path }) => path)).size < pictures.length) {
    throw new Error("Several pictures would have one name. Put {size} and {theme} in --output.");
  }
  const path = values.output === undefined ? join(PICTURES, "web-page.png") : undefined;
  return { pictures, web: { path, folder: views && resolve(values.from, views) } };
}

async function draw(box: Sandbox, chat: string, { columns, rows, theme, path }: Picture): Promise<void> {
  await box.ok("nbs-config", ["set", "theme", theme, "--scope=user"]);
  const terminal = box.terminal("nbs-chat-terminal", [chat, USER], { columns, rows });
  await terminal.shows("asks to use");
  await terminal.shows("queued for");
  terminal.type(DRAFT);
  await terminal.shows(DRAFT);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, toSvg(terminal.emulator, theme === "light"));
  print(path);
  terminal.type("\x03\x04");
  await terminal.exited;
}

async function main(): Promise<void> {
  const box = new Sandbox("shop");
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => void box.dispose().finally(() => process.exit(1)));
  }
  try {
    const { pictures, web } = planPictures();
    const chat = await stageTeam(box);
    for (const picture of pictures) await draw(box, chat, picture);
    if (web.path || web.folder) await drawWebPage(box, web);
  } catch (error) {
    note(`Error: ${explain(error)}`);
    process.exitCode = 1;
  } finally {
    await box.dispose();
  }
}

void main();
