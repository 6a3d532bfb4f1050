// One spell of being connected. Each duty is run again by itself when it fails, so one damaged chat stops no other.
import { once, setMaxListeners } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { errors, type NatsConnection } from "@nats-io/transport-node";
import { explain, NbsError, NewerFormatError } from "@nbs/core";
import { FatalError } from "./errors.ts";
import type { Duty, Link, Member, Part } from "./link.ts";
import { logReader } from "./log/read-log.ts";
import { openLog } from "./log/team-log.ts";
import type { Report } from "./report.ts";
import { attempts } from "./retry.ts";

export interface SpellOptions {
  member: Member;
  parts: readonly Part[];
  replicas?: number;
  report: Report;
  /** The relay is to stop. */
  stop: AbortSignal;
}

/** A duty that has run this long has got over its problem. */
const RECOVERED_MS = 6000;
const LEAVE_MS = 7000;

export const isFatal = (error: unknown): boolean => error instanceof FatalError || error instanceof NewerFormatError;

function inWords(error: unknown): string {
  if (error instanceof errors.TimeoutError) return "the server does not answer.";
  if (/jetstream is not enabled|jetstream not enabled|no responders/i.test(explain(error))) {
    return "JetStream does not answer. Start nats-server with --jetstream; in a cluster, most servers must be up.";
  }
  return explain(error).replace(/([^.])$/, "$1.");
}

const atMost = (ms: number, work: Promise<unknown>): Promise<unknown> =>
  Promise.race([work.catch((): void => {}), pause(ms, undefined, { ref: false })]);

export async function runSpell(connection: NatsConnection, options: SpellOptions): Promise<void> {
  const { member, parts, report, stop } = options;
  const over = new AbortController();
  const { signal } = over;
  setMaxListeners(0, signal);
  const end = (): void => over.abort();
  const ended = once(signal, "abort");
  let fatal: unknown;
  const running: Promise<void>[] = [];
  connection.closed().then(end, end);
  stop.addEventListener("abort", end, { signal });
  if (stop.aborted) end();

  async function join(): Promise<Link> {
    const manager = await jetstreamManager(connection, { checkAPI: false });
    const replicas = options.replicas ?? (connection.info?.cluster ? 3 : 1);
    const server = { ...member, connection, jetstream: jetstream(connection), manager, replicas };
    const log = await openLog(server);

    async function keepDoing({ name, run }: Duty): Promise<void> {
      for await (const _ of attempts(signal)) {
        const recovery = setTimeout(() => report.setProblem(name), RECOVERED_MS);
        try {
          await run(link);
        } catch (error) {
          if (isFatal(error)) fatal = error;
          else if (!signal.aborted) report.setProblem(name, `Cannot ${name}: ${inWords(error)}`);
        }
        clearTimeout(recovery);
        // Where the server has lost data, every duty must look at its position again.
        if (fatal || (!signal.aborted && !(await log.isIntact()))) end();
      }
      report.setProblem(name);
    }

    const link: Link = { ...server, log, signal, keep: (duty: Duty): void => void running.push(keepDoing(duty)) };
    for (const part of parts) await part.join?.(link);
    return link;
  }

  try {
    const link = await Promise.race([join(), ended.then((): undefined => undefined)]);
    if (!link) return;
    report.setProblem("connect");
    const receivers = parts.flatMap((part) => part.receivers);
    link.keep(logReader(receivers, (): void => report.setState("connected")));
    for (const duty of parts.flatMap((part) => part.duties)) link.keep(duty);
    await ended;
    if (fatal) throw fatal;
    if (!stop.aborted) return;
    await atMost(LEAVE_MS, Promise.all(running));
    await atMost(
      LEAVE_MS,
      Promise.all(parts.map((part) => part.leave?.(link))).then(() => connection.flush()),
    );
  } catch (cause) {
    throw isFatal(cause) ? cause : new NbsError(`Cannot join the team ${member.team}: ${inWords(cause)}`, { cause });
  } finally {
    end();
    // Closing fails the requests in flight. The next spell's duties must not run beside these.
    await connection.close();
    await Promise.all(running);
  }
}
