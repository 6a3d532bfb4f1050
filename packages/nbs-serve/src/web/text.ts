const CLOCK = new Intl.DateTimeFormat(undefined, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
const SHORT_DAY = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric" });
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "full" });
const HANDLE_COLOURS = 11;

function format(style: Intl.DateTimeFormat, time: string | number | null): string {
  const date = new Date(time ?? Number.NaN);
  return Number.isNaN(date.getTime()) ? "" : style.format(date);
}

export const clock = (time: string | number | null): string => format(CLOCK, time);
export const day = (time: string | number | null): string => format(DAY, time);

/** The time of day, with the date unless that is today. */
export function moment(time: string | number): string {
  return day(time) === day(Date.now()) ? clock(time) : `${format(SHORT_DAY, time)} ${clock(time)}`;
}

export function duration(ms: number): string {
  const seconds = Math.round(ms / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The class that colours a handle. It has the same hue here as in the chat terminal. */
export function handleClass(handle: string): string {
  let hash = 0;
  for (const character of handle) hash = (hash * 31 + (character.codePointAt(0) ?? 0)) % 65_521;
  return `handle hue-${hash % HANDLE_COLOURS}`;
}
