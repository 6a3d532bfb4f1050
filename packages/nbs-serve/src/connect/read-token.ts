import { decodeText, isTerminal, NbsError, readLimited } from "@nbs/core";

async function askUnseen(question: string): Promise<string> {
  const { createInterface } = await import("node:readline");
  // With no output it edits the line as usual, and shows nothing.
  const lines = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  process.stderr.write(question);
  try {
    for await (const line of lines) return line;
    throw new NbsError("Cancelled. Nothing was stored.");
  } finally {
    lines.close();
    process.stderr.write("\n");
  }
}

export async function readToken(serverUrl: string): Promise<string> {
  const text = isTerminal(0) ? await askUnseen(`Token for ${serverUrl}: `) : decodeText(readLimited(0, "token")).text;
  return text.trim();
}
