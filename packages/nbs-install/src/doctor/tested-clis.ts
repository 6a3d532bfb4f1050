/** The agent CLIs that NBS is tested with, by command. A test keeps this equal to the test kit's catalogue. */
export const TESTED_CLIS: Readonly<Record<string, { package: string; version: string }>> = {
  claude: { package: "@anthropic-ai/claude-code", version: "2.1.353" },
  codex: { package: "@openai/codex", version: "0.177.3" },
  gemini: { package: "@google/gemini-cli", version: "0.72.0" },
  opencode: { package: "opencode-ai", version: "1.19.5" },
};

/** Negative if `one` is the older, and 0 if they are equal. */
export function compareVersions(one: string, other: string): number {
  return one.localeCompare(other, "en", { numeric: true });
}
