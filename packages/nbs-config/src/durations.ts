// A duration is stored and shown with its unit, such as `15m`, and a program is given its seconds.
import type { Kind, Value } from "./kinds.ts";

const UNITS = { h: 3600, m: 60, s: 1 } as const;
const WRITTEN = /^(\d{1,9}(?:\.\d{1,3})?) ?(?:(s)(?:ec(?:ond)?s?)?|(m)(?:in(?:ute)?s?)?|(h)(?:(?:ou)?rs?)?)?$/;

type Unit = keyof typeof UNITS;

export interface DurationKind extends Kind<string> {
  expand(value: string): number;
}

/** A time in lower case, such as `90s` or `15m`; 0 for `off`. */
export function secondsOf(text: string, bare: Unit = "s"): number | undefined {
  if (/^(off|false|no|never)$/.test(text)) return 0;
  const [, number, ...units] = WRITTEN.exec(text) ?? [];
  if (number === undefined) return undefined;
  const seconds = (Math.round(Number(number) * 1000) * UNITS[(units.join("") || bare) as Unit]) / 1000;
  return Number.isInteger(seconds) && seconds < 1e9 ? seconds : undefined;
}

function shortestForm(seconds: number): string {
  if (seconds === 0) return "off";
  const [unit, size] = Object.entries(UNITS).find(([, size]) => seconds % size === 0) ?? ["s", 1];
  return `${seconds / size}${unit}`;
}

/** `bare` is the unit of a number that has none. */
export function duration(bare: "m" | "s"): DurationKind {
  return {
    allowed: `a time such as 30s, 15m or 2h, a number of ${bare === "m" ? "minutes" : "seconds"}, or off`,
    parse(raw): string | undefined {
      const seconds = typeof raw === "string" ? secondsOf(raw.trim().toLowerCase(), bare) : undefined;
      return seconds === undefined ? undefined : shortestForm(seconds);
    },
    expand: (value): number => secondsOf(value) ?? 0,
  };
}

/** Of two intervals. One that is off never comes round. */
export function isMoreOften(one: Value, other: Value | undefined): boolean {
  const period = (value: Value | undefined): number => secondsOf(String(value)) || Number.POSITIVE_INFINITY;
  return period(one) < period(other);
}
