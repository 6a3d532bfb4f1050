// A program asks its terminal questions, and xterm.js would answer them as if typed. With two viewers each would be
// answered twice, and after a reconnection too late. So the page answers none, which is what agents are used to.
import type { IFunctionIdentifier, Terminal } from "@xterm/xterm";

const CSI_QUERIES: readonly IFunctionIdentifier[] = [
  { final: "c" },
  { prefix: ">", final: "c" },
  { prefix: ">", final: "q" },
  { final: "n" },
  { prefix: "?", final: "n" },
  { intermediates: "$", final: "p" },
  { prefix: "?", intermediates: "$", final: "p" },
];
const COLOUR_COMMANDS: readonly number[] = [4, 10, 11, 12];

export const FOCUS_REPORTS: readonly string[] = ["\x1b[I", "\x1b[O"];

export function ignoreQueries({ parser }: Terminal): void {
  for (const query of CSI_QUERIES) parser.registerCsiHandler(query, () => true);
  for (const command of COLOUR_COMMANDS) parser.registerOscHandler(command, (data) => data.includes("?"));
  parser.registerDcsHandler({ intermediates: "$", final: "q" }, () => true);
}
