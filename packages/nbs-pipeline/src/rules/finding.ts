import { oneLine } from "@nbs/core";

/** A breach of a rule of COMPLETENESS.md. One that is about the work as a whole has the file `.` and the line 0. */
export interface Finding {
  rule: number;
  file: string;
  line: number;
  text: string;
}

const MAX_QUOTE = 120;

export function formatFinding({ rule, file, line, text }: Finding): string {
  return `Rule ${rule}: ${line > 0 ? `${file}:${line}` : file}: ${text}`;
}

export function quote(line: string): string {
  const characters = [...oneLine(line.replace(/\s+/g, " ").trim())];
  return `"${characters.slice(0, MAX_QUOTE).join("")}${characters.length > MAX_QUOTE ? "..." : ""}"`;
}
