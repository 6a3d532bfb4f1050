const pad = (value: number): string => String(value).padStart(2, "0");

/** Milliseconds for timeouts: unlike `Date.now()`, they do not jump when the clock is set. */
export function steadyNow(): number {
  return process.uptime() * 1000;
}

/** `2026-03-31T23:33:20Z` */
export function utcTime(date: Date = new Date()): string {
  // toISOString would load the time zone data, which takes a millisecond.
  const day = `${String(date.getUTCFullYear()).padStart(4, "0")}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
  return `${day}T${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${pad(date.getUTCSeconds())}Z`;
}

/** Local time in a layout made of `YYYY`, `MM`, `DD`, `hh`, `mm`, `ss` and `ZZ` (the offset, as `+0100`). */
export function localTime(layout: string, date: Date = new Date()): string {
  const east = -date.getTimezoneOffset();
  const fields: Record<string, string> = {
    YYYY: String(date.getFullYear()),
    MM: pad(date.getMonth() + 1),
    DD: pad(date.getDate()),
    hh: pad(date.getHours()),
    mm: pad(date.getMinutes()),
    ss: pad(date.getSeconds()),
    ZZ: `${east < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(east) / 60))}${pad(Math.abs(east) % 60)}`,
  };
  return layout.replace(/YYYY|MM|DD|hh|mm|ss|ZZ/g, (token: string): string => fields[token] ?? token);
}
