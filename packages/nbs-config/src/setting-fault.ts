import { NbsError } from "@nbs/core";
import { findKey, parseValue } from "./keys.ts";

/** What is wrong with a value for a key, if anything, in the words that `set` would use. */
export function settingFault(name: string, text: string): string | undefined {
  try {
    parseValue(findKey(name), text);
    return undefined;
  } catch (error) {
    if (error instanceof NbsError) return error.message;
    throw error;
  }
}
