// The start of a digest, as people write it. `Date.parse` would take "8" or the 30th of February for some date, and
// reads a date alone as UTC.
import { UsageError } from "@nbs/core";

const UNIT_SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const SPAN = /(\d+(?:\.\d+)?) ?(s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?|w(?:eeks?)?) ?/g;
const DAY = /^(?:(\d{4})[-/](\d\d?)[-/](\d\d?)|(\d{4})(\d\d)(\d\d)|today|yesterday)(?:[t ](?=.)|$)/;
const CLOCK = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)? ?(am|pm)? ?(z|utc|gmt|[+-]\d\d(?::?[0-5]\d)?)?$/;
const MAX_LENGTH = 100;
const DAY_MS = 86_400_000;

type Day = [year: number, month: number, day: number];

interface Clock {
  time: [hours: number, minutes: number, seconds: number, milliseconds: number];
  /** Minutes east of UTC. Without a zone, the time is local. */
  east?: number;
}

function spanMs(text: string): number | undefined {
  const spans = text.replace(/ ago$/, "");
  if (spans === "" || spans.replace(SPAN, "") !== "") return undefined;
  const seconds = [...spans.matchAll(SPAN)].map(
    ([, count, unit]) => Number(count) * (UNIT_SECONDS[unit?.[0] ?? ""] ?? 0),
  );
  return seconds.reduce((sum, part) => sum + part * 1000, 0);
}

function minutesEast(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

function parseClock(text: string): Clock | undefined {
  const [, hour, minute, second = "0", fraction = "", half, zone] = CLOCK.exec(text) ?? [];
  if (minute === undefined && half === undefined) return undefined;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : Number(hour);
  const time: Clock["time"] = [hours, Number(minute ?? 0), Number(second), Number(fraction.padEnd(3, "0").slice(0, 3))];
  return { time, east: zone === undefined ? undefined : minutesEast(zone) };
}

function momentOf(day: Day, { time, east }: Clock): number {
  return east === undefined ? new Date(...day, ...time).getTime() : Date.UTC(...day, ...time) - east * 60_000;
}

function calendarMs(text: string, now: Date): number | undefined {
  const [written = "", ...parts] = DAY.exec(text) ?? [];
  const rest = text.slice(written.length);
  const clock = written && !rest ? ({ time: [0, 0, 0, 0] } satisfies Clock) : parseClock(rest);
  if (!clock) return undefined;
  const daysAgo = (days: number): number => momentOf([now.getFullYear(), now.getMonth(), now.getDate() - days], clock);
  // A time of day alone is its latest occurrence. In another zone, that may be on another date.
  if (!written) return [-1, 0, 1, 2].map(daysAgo).find((moment) => moment <= now.getTime());
  const [year, month = 0, day = 0] = parts.filter(Boolean).map(Number);
  if (year === undefined) return daysAgo(written.startsWith("today") ? 0 : 1);
  const daysInMonth = (Date.UTC(year, month) - Date.UTC(year, month - 1)) / DAY_MS;
  const isReal = year >= 1970 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth;
  return isReal ? momentOf([year, month - 1, day], clock) : undefined;
}

function toMs(text: string, now: Date): number | undefined {
  if (/^(0|\d{9,}|@\d+)$/.test(text)) return Number(text.replace("@", "")) * 1000;
  const span = spanMs(text);
  return span === undefined ? calendarMs(text, now) : now.getTime() - span;
}

export function parseSince(typed: string, now: Date = new Date()): Date {
  const ms = typed.length > MAX_LENGTH ? undefined : toMs(typed.trim().toLowerCase().replace(/\s+/g, " "), now);
  const fault = `Invalid --since value: ${JSON.stringify(typed.slice(0, MAX_LENGTH))}`;
  if (ms === undefined)
    throw new UsageError(`${fault}. Use a time such as 8h, 22:00, 2026-03-31 or 2026-03-31T22:00Z.`);
  if (ms > now.getTime()) throw new UsageError(`${fault} is in the future. Name a time that has passed.`);
  return new Date(Math.max(0, ms));
}
