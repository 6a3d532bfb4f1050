import { utcTime } from "@nbs/core";
import type { BusEvent } from "../event.ts";

export function asJson(event: BusEvent): object {
  return { ...event, time: utcTime(event.time) };
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Bytes as KB with one decimal. An exact tie goes to the even digit, as with printf; `toFixed` would go up. */
export function kilobytes(bytes: number): string {
  const tenths = ((bytes % 1024) * 10) / 1024;
  const rounded = tenths % 2 === 0.5 ? Math.floor(tenths) : Math.round(tenths);
  return `${Math.floor(bytes / 1024) + Math.floor(rounded / 10)}.${rounded % 10}`;
}

export function age(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  if (seconds < 60) return `${seconds}s ago`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ago`;
  if (seconds < 86400) return `${Math.floor(seconds / 3600)}h ago`;
  return `${Math.floor(seconds / 86400)}d ago`;
}
