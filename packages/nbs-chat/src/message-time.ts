import { utcTime } from "@nbs/core";
import type { MessageContent } from "./format/lines.ts";

/** A message's time as it is shown, in ISO 8601. An old message may have none. */
export function timeOf({ time }: MessageContent): string | null {
  return time === undefined ? null : utcTime(new Date(time * 1000));
}
