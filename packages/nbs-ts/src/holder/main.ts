// The holder program: `node holder.js <session folder>`. ../create.ts states how it is started.
import { closeSync, openSync, writeSync } from "node:fs";
import { basename } from "node:path";
import { failure, readChunks } from "@nbs/core";
import { removeFolder } from "../folder.ts";
import type { Launch } from "../launch.ts";
import { isHandle } from "../names.ts";
import { attempt } from "./ending.ts";
import { hold } from "./hold.ts";

function answer(text: string): void {
  // The creator may have been killed, and the session goes on without it.
  attempt(() => writeSync(1, text));
  // The pipes are swapped for /dev/null, so that no later file gets their numbers.
  for (const fd of [0, 1]) {
    closeSync(fd);
    openSync("/dev/null", "r+");
  }
}

function start(folder: string): void {
  const launch = attempt((): Launch => JSON.parse(Buffer.concat([...readChunks(0)]).toString()));
  // The creator was killed before it had sent the launch, so nobody else will clear up.
  if (!launch) return void removeFolder(folder);
  hold(folder, launch, () => answer("ready"));
  // An error in one request must not cost the session.
  process.on("uncaughtException", () => {});
}

try {
  const folder = process.argv[2] ?? "";
  if (isHandle(basename(folder))) start(folder);
} catch (error) {
  answer(failure("Cannot start the session", error).message);
  process.exit(1);
}
