import * as z from "zod";
import type { Mark } from "../link.ts";

export const MARK: z.ZodType<Mark> = z.object({
  stream: z.string(),
  sequence: z.int().min(0),
  id: z.string(),
  time: z.int().optional(),
});
