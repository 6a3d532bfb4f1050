const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };
const DATE_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d)(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?)?$/;

/** Unix seconds from an age, an epoch, or a date with or without a time; `undefined` if it is none of them. */
export function parseTime(text: string): number | undefined {
  const [, amount, unit = ""] = /^(\d{1,15})([smhd])$/.exec(text) ?? [];
  if (amount !== undefined) return Math.floor(Date.now() / 1000) - Number(amount) * (UNIT_SECONDS[unit] ?? 0);
  if (/^\d{10,15}$/.test(text)) return Number(text);
  const [, date, time = "00:00:00", zone = ""] = DATE_TIME.exec(text) ?? [];
  if (date === undefined) return undefined;
  // Date would turn 30 February into a day in March.
  if (!new Date(`${date}T${time}Z`).toJSON()?.startsWith(`${date}T${time}`)) return undefined;
  const milliseconds = Date.parse(`${date}T${time}${zone.replace(/(\d\d)(\d\d)/, "$1:$2")}`);
  return Number.isNaN(milliseconds) ? undefined : milliseconds / 1000;
}
