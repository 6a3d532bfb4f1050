import { divertNotes, harmless, isTerminal, note, printLines } from "@nbs/core";
import type { ServerContext } from "../server/context.ts";
import { loginLink } from "../server/credentials.ts";
import { listen } from "../server/listen.ts";
import { loadTls } from "../server/tls.ts";
import { type Address, urlOf } from "./options.ts";

const REMEMBERED_NOTES = 1000;

/** A damaged file draws the same warning from every request that reads it. */
function showEachNoteOnce(): void {
  const shown = new Set<string>();
  // A log that has gone away must not take the server with it.
  process.stderr.on("error", () => {});
  divertNotes((line): void => {
    if (shown.has(line)) return;
    if (shown.size >= REMEMBERED_NOTES) shown.clear();
    shown.add(line);
    process.stderr.write(`${harmless(line)}\n`);
  });
}

/** Runs the server until it is told to stop. */
export async function serve(context: ServerContext, address: Address): Promise<void> {
  const stopped = new Promise((resolve): void => {
    for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, resolve);
  });
  const tls = address.tls && loadTls(address.tls.cert, address.tls.key);
  const server = await listen(context, { ...address, tls });
  const url = urlOf({ ...address, port: server.port });
  printLines([url, loginLink(url, context.token)]);
  if (isTerminal(2)) note(`Serving ${context.root}. Open the link within an hour, and keep it to yourself.`);
  showEachNoteOnce();
  await stopped;
  await server.close();
}
