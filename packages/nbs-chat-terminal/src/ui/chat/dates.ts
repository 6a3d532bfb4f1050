const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");

function parse(time: string | null | undefined): Date | undefined {
  const date = new Date(time ?? "");
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export function clockOf(time: string | null): string {
  return parse(time)?.toTimeString().slice(0, 5) ?? "";
}

export function dayOf(time: string | null | undefined): string | undefined {
  const date = parse(time);
  return date && `${DAYS[date.getDay()]} ${date.getDate()} ${MONTHS[date.getMonth()]} ${date.getFullYear()}`;
}

/** In whole minutes at the finest, since the screen is refreshed no more often. Nothing for less than one. */
export function ageOf(time: string | null): string {
  const minutes = Math.floor((Date.now() - (parse(time)?.getTime() ?? Date.now())) / 60_000);
  if (minutes < 60) return minutes < 1 ? "" : `${minutes}m`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)}h` : `${Math.floor(minutes / 1440)}d`;
}
