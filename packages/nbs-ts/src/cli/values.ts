import { type Invocation, parseInteger, UsageError } from "@nbs/core";
import { printable } from "../names.ts";

/** A whole-number option. An empty value is as good as none. */
export function numberOption(call: Invocation, name: string, min: number, max?: number): number | undefined {
  const text = call.option(name);
  if (!text) return undefined;
  const value = max === undefined && /^\d+$/.test(text) ? Number(text) : parseInteger(text, min, max);
  if (value !== undefined) return value;
  const range = max === undefined ? `${min} or more` : `${min}..${max}`;
  throw new UsageError(`invalid value in '--${name}=${printable(text)}': must be ${range}`);
}
