// A value crosses NATS as `{"schema_version":1,"body":...}`. One too large for a message is stored first, in equal
// parts under subjects made from its hash, and `{"schema_version":1,"parts":{"hash":...,"count":...}}` stands for it.
import { isRecord, NbsError } from "@nbs/core";
import * as z from "zod";
import { digest } from "../digest.ts";
import { InvalidRecordError } from "../errors.ts";

export interface PartStore {
  /** The most that one message may hold. */
  maxBytes: number;
  put(name: string, bytes: Uint8Array): Promise<void>;
  get(name: string): Promise<Uint8Array | undefined>;
}

const VERSION = 1;
const HASH_DIGITS = 32;
/** JSON can take six bytes for each of a text's, and a task's result holds more than one text. */
const MAX_BYTES = 64 * 1024 * 1024;

const PARTS = z.object({ hash: z.string().regex(/^[0-9a-f]{32}$/), count: z.int().min(1).max(MAX_BYTES) });

export async function pack(body: unknown, store: PartStore): Promise<Uint8Array> {
  const whole = Buffer.from(JSON.stringify({ schema_version: VERSION, body }));
  if (whole.length <= store.maxBytes) return whole;
  if (whole.length > MAX_BYTES) throw new NbsError(`${whole.length} bytes are too many: the limit is 64 MiB.`);
  const parts = { hash: digest(whole, HASH_DIGITS), count: Math.ceil(whole.length / store.maxBytes) };
  const size = Math.ceil(whole.length / parts.count);
  for (let index = 0; index < parts.count; index++) {
    await store.put(`${parts.hash}.${parts.count}.${index}`, whole.subarray(index * size, (index + 1) * size));
  }
  return Buffer.from(JSON.stringify({ schema_version: VERSION, parts }));
}

/** A quick guess, good enough to judge how much memory a record will take. */
export const isInParts = (bytes: Uint8Array): boolean => bytes.length < 128 && Buffer.from(bytes).includes('"parts"');

function parseEnvelope(bytes: Uint8Array): Record<string, unknown> {
  let fields: unknown;
  try {
    fields = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw new InvalidRecordError("it is not JSON");
  }
  if (!isRecord(fields) || typeof fields.schema_version !== "number") {
    throw new InvalidRecordError("it has no schema_version");
  }
  if (fields.schema_version > VERSION) {
    throw new InvalidRecordError(
      `it has schema_version ${fields.schema_version}, and this NBS knows up to ${VERSION}. Update NBS`,
    );
  }
  return fields;
}

function check<T>(value: unknown, schema: z.ZodType<T>): T {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  throw new InvalidRecordError(`its ${error.issues[0]?.path.join(".").slice(0, 80) || "body"} is not valid`);
}

async function joinParts({ hash, count }: z.infer<typeof PARTS>, store: PartStore): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (let size = 0; parts.length < count; ) {
    const part = await store.get(`${hash}.${count}.${parts.length}`);
    if (!part) throw new InvalidRecordError("a part of it is missing");
    size += part.length;
    if (size > MAX_BYTES) throw new InvalidRecordError("it is too large");
    parts.push(part);
  }
  const whole = Buffer.concat(parts);
  if (digest(whole, HASH_DIGITS) !== hash) throw new InvalidRecordError("its parts do not match their hash");
  return whole;
}

export async function unpack<T>(bytes: Uint8Array, schema: z.ZodType<T>, store: PartStore): Promise<T> {
  const { body, parts } = parseEnvelope(bytes);
  return check(parts === undefined ? body : parseEnvelope(await joinParts(check(parts, PARTS), store)).body, schema);
}
