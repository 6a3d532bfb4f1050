import { UsageError } from "@nbs/core";
import type * as z from "zod";

const MOST_ISSUES = 3;

function check(schema: z.ZodObject, value: unknown, what: string): unknown {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const issues = error.issues
    .slice(0, MOST_ISSUES)
    .map(({ path, message }) => [...path, message.replace(/^Invalid input: /, "").slice(0, 200)].join(": "));
  throw new UsageError(`Invalid ${what}: ${issues.join("; ")}. It takes: ${Object.keys(schema.shape).join(", ")}.`);
}

export function readQuery(schema: z.ZodObject, url: string): unknown {
  const pairs = [...new URL(url).searchParams];
  const fields = Object.fromEntries(pairs);
  if (Object.keys(fields).length < pairs.length) throw new UsageError("Invalid query: give each parameter once.");
  return check(schema, fields, "query");
}

/** No body at all reads as an empty object. */
export function readBody(schema: z.ZodObject, bytes: ArrayBuffer): unknown {
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes) || "{}");
  } catch (cause) {
    throw new UsageError("The body is not JSON. Send one JSON object, in UTF-8.", { cause });
  }
  return check(schema, value, "body");
}

/** The `:id` or `:name` of a path, decoded. */
export function checkName(name: string): string {
  if (!/[/\\\0-\x1f]|^\.\.?$/.test(name) && Buffer.byteLength(name) <= 200) return name;
  throw new UsageError("The name in the path is too long, or holds a slash or a control character. Give a plain name.");
}
