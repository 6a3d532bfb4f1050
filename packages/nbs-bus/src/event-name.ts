// An event's name is `<microseconds>-<source>-<type>-<pid>.event`. Its time is the one in the name.
import { NbsError, risingMicroseconds, UsageError } from "@nbs/core";
import type { NewEvent } from "./event.ts";

const MAX_NAME_BYTES = 255;
const LATEST_DATE_MICROSECONDS = 8.64e18;

/** A name that this process has never given before, and that sorts after all that it has. */
export function newEventName({ source, type }: Pick<NewEvent, "source" | "type">): string {
  return `${risingMicroseconds()}-${source}-${type}-${process.pid}.event`;
}

/** Earlier implementations named their half-written files `.tmp-*.event`. */
export function isEventName(name: string): boolean {
  return name.endsWith(".event") && !name.startsWith(".tmp-");
}

/** The time in a name, or `undefined` if it has none. */
export function microsecondsOf(name: string): number | undefined {
  const microseconds = /^\d+-/.test(name) ? Number.parseInt(name, 10) : 0;
  return microseconds > 0 && microseconds < LATEST_DATE_MICROSECONDS ? microseconds : undefined;
}

export function dateOf(microseconds: number): Date {
  return new Date(Math.floor(microseconds / 1000));
}

/** Refuses what could not be a file directly in the bus. */
export function checkPlainName(name: string): void {
  const refuse = (cause: string): UsageError =>
    new UsageError(`event-file ${cause}. Give the bare name that 'nbs-bus check' prints.`);
  if (name === "") throw refuse("must not be empty");
  if (name.includes("/")) throw refuse("must not contain '/'");
  if (name.startsWith("..")) throw refuse("must not start with '..'");
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) throw refuse("too long");
}

export function checkEventName(name: string): void {
  checkPlainName(name);
  if (!name.endsWith(".event")) throw new NbsError(`invalid event filename (must end in .event): ${name}`);
}
