import { parseInteger, UsageError } from "@nbs/core";
import type * as z from "zod";
import { MAX_PAGE, type PageQuery } from "../../api/requests.ts";

const DEFAULT_LIMIT = 100;

export function readCount(name: string, text: string | undefined, max: number): number | undefined {
  if (text === undefined) return undefined;
  const count = parseInteger(text, 1, max);
  if (count === undefined) throw new UsageError(`Invalid ${name}: ${text}. Use 1 to ${max}.`);
  return count;
}

export function readLimit(text: string | undefined): number {
  return readCount("limit", text, MAX_PAGE) ?? DEFAULT_LIMIT;
}

export function pageRequest(query: z.infer<typeof PageQuery>): { limit: number; beforeId: number | undefined } {
  const { anchor_to_latest: anchor, before_id: before } = query;
  if (anchor === (before === undefined ? "false" : "true")) {
    throw new UsageError("Give either anchor_to_latest=true or before_id.");
  }
  return { limit: readLimit(query.limit), beforeId: before === undefined ? undefined : Number(before) };
}

export function pageOf<T extends { id: number }>(
  data: T[],
  hasMore: boolean,
): { data: T[]; first_id: number | null; last_id: number | null; has_more: boolean } {
  return { data, first_id: data[0]?.id ?? null, last_id: data.at(-1)?.id ?? null, has_more: hasMore };
}
