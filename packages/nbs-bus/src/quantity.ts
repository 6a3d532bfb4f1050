// Numbers as people write them in a settings file: `300`, `5m`, `1h 30m`, `16 MB`, `16,777,216`.

/** What one of each unit is worth. The unit of a bare number is "". */
export type Units = readonly (readonly [name: RegExp, worth: number])[];

export const COUNT: Units = [[/^(|decisions?)$/, 1]];

export const SECONDS: Units = [
  [/^(|s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86400],
];

/** Powers of 1024 however they are spelt, as in what `status` and `prune` print. */
export const BYTES: Units = [
  [/^(|b|bytes?)$/, 1],
  [/^ki?b?$/, 2 ** 10],
  [/^mi?b?$/, 2 ** 20],
  [/^gi?b?$/, 2 ** 30],
  [/^ti?b?$/, 2 ** 40],
];

/** Thousands marks count only between groups of three, so `1,5` is refused rather than read as 15. */
const GROUPED = /^[1-9]\d{0,2}(?:(?:[,_'\s]\d{3})+|(?:\.\d{3}){2,})(?![\d.,])/;
const TERM = /(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*([a-z]*)\s*/gy;

/** A whole number in the base unit, or `undefined` if the text is not one beyond doubt. */
export function parseQuantity(text: string, units: Units): number | undefined {
  const plain = text
    .toLowerCase()
    .replace(/^\+/, "")
    .replace(GROUPED, (digits) => digits.replace(/\D/g, ""));
  const terms = [...plain.matchAll(TERM)];
  if (terms.length === 0 || terms.map(([term]) => term).join("") !== plain) return undefined;
  let total = 0;
  for (const [, digits = "", unit = ""] of terms) {
    const worth = units.find(([name]) => name.test(unit))?.[1];
    // `1.000` is one in some countries and a thousand in others.
    const isAmbiguous = /^[1-9]\d{0,2}\.\d{3}$/.test(digits) || (unit === "" && terms.length > 1);
    if (worth === undefined || isAmbiguous) return undefined;
    total += worth > 1 ? Math.round(Number(digits) * worth) : Number(digits);
  }
  return Number.isSafeInteger(total) ? total : undefined;
}
