import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { explain, installRoot, note, print } from "@nbs/core";
import { Sandbox } from "../testkit/src/sandbox.ts";
import { DRAFT, stageTeam, USER } from "./stage.ts";
import { toSvg } from "./svg.ts";

interface Picture {
  columns: number;
  rows: number;
  theme: string;
  path: string;
}

function planPictures(): Picture[] {
  const { values } = parseArgs({
    options: {
      size: { type: "string", multiple: true, default: ["104x30"] },
      theme: { type: "string", multiple: true, default: ["dark"] },
      output: { type: "string", default: join(installRoot(), "docs/pictures/chat-terminal.svg") },
      from: { type: "string", default: "." },
    },
  });
  const pictures = values.size.flatMap((size): Picture[] => {
    const [columns = 0, rows = 0] = /^\d+x\d+$/.test(size) ? size.split("x").map(Number) : [];
    if (columns < 60 || rows < 20) throw new Error(`Bad size '${size}'. Give COLUMNSxROWS, at least 60x20.`);
    return values.theme.map((theme) => {
      const name = values.output.replaceAll("{size}", size).replaceAll("{theme}", theme);
      return { columns, rows, theme, path: resolve(values.from, name) };
    });
  });
  if (new Set(pictures.map(({ path }) => path)).size < pictures.length) {
    throw new Error("Several pictures would have one name. Put {size} and {theme} in --output.");
  }
  return pictures;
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
    const pictures = planPictures();
    const chat = await stageTeam(box);
    for (const picture of pictures) await draw(box, chat, picture);
  } catch (error) {
    note(`Error: ${explain(error)}`);
    process.exitCode = 1;
  } finally {
    await box.dispose();
  }
}

void main();
