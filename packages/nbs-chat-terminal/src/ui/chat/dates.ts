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

/** When a state began: the time if today, else the day. An age would need a timer, and so CPU while idle. */
export function sinceOf(time: string | null): string {
  const date = parse(time);
  if (!date || date.toDateString() === new Date().toDateString()) return clockOf(time);
  return `${date.getDate()} ${MONTHS[date.getMonth()]?.slice(0, 3)}`;
}
