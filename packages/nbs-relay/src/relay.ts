// The relay connects, works until the connection is lost, and starts again. All that it knows is in files and on the
// server, so it may be killed at any point.
import { setMaxListeners } from "node:events";
import { basename, dirname } from "node:path";
import { ensureStateFolders, explain, NbsError, pathExists, removeFile, statePath, tryLock, waitFor } from "@nbs/core";
import { ensureProjectChat, relayRecordPath } from "nbs-agent";
import { connectTo, RefusedError } from "./connection/connect.ts";
import type { Member } from "./link.ts";
import { becomeMember, memberPath } from "./member.ts";
import { checkOptions, type RelayOptions } from "./options.ts";
import { createParts } from "./parts.ts";
import { createReport } from "./report.ts";
import { attempts } from "./retry.ts";
import { isFatal, runSpell } from "./spell.ts";
import { alreadyRunning } from "./start.ts";

const RECHECK_MS = 30_000;

async function stayConnected(member: Member, options: RelayOptions, stop: AbortSignal): Promise<void> {
  const { root, team, node } = member;
  const { access, acceptWork, heartbeat, replicas } = options;
  const report = createReport({ root, team, node, server: access.servers.join(","), accept_work: acceptWork });
  const parts = createParts(options);
  const stopped = new Promise<undefined>((resolve) => stop.addEventListener("abort", () => resolve(undefined)));
  let discovered: string[] | undefined;
  for await (const _ of attempts(stop)) {
    try {
      const name = `nbs-relay ${team} ${node}`;
      const connecting = connectTo(access, { name, pingMs: heartbeat * 1000, discovered: discovered ?? [] });
      const connection = await Promise.race([connecting, stopped]);
      if (!connection) return void connecting.then((late) => late.close()).catch((): void => {});
      discovered = connection.info?.connect_urls ?? [];
      await runSpell(connection, { member, parts, replicas, report, stop });
    } catch (error) {
      // Credentials that have worked may work again, and by then nobody is watching.
      if (isFatal(error) || (error instanceof RefusedError && !discovered)) throw error;
      report.setProblem("connect", explain(error));
    }
    if (!stop.aborted) report.setState("connecting");
  }
}

/** Runs the project's relay until the signal. */
export async function runRelay(options: RelayOptions, signal?: AbortSignal): Promise<void> {
  const { root, team, node } = options;
  checkOptions(options);
  ensureStateFolders(root, "relay", "workers");
  const lock = tryLock(statePath(root, "relay", "run.lock"));
  if (!lock) throw alreadyRunning(root);
  const over = new AbortController();
  const stop = AbortSignal.any([over.signal, ...(signal ? [signal] : [])]);
  setMaxListeners(0, stop);
  try {
    const member = becomeMember({ root, team, node });
    await ensureProjectChat(root);
    // A relay that outlived its project would make the folders again.
    const path = memberPath(root);
    const filter = (name: string): boolean => name === basename(path);
    const watching = { paths: [dirname(path)], filter, recheckMs: RECHECK_MS, signal: stop };
    const removal = waitFor((): true | undefined => !pathExists(path) || undefined, watching).finally(() =>
      over.abort(),
    );
    await stayConnected(member, options, stop);
    if (await removal) throw new NbsError(`${path} was removed, so the relay has stopped.`);
    // A record that outlives its process then means a relay that died.
    removeFile(relayRecordPath(root));
  } finally {
    over.abort();
    lock.release();
  }
}
