// Installs the test copies of the agent CLIs named as arguments, or of all of them.
import { explain, note } from "@nbs/core";
import { AGENT_NAMES } from "../agents/catalogue.ts";
import { installAgent } from "../agents/install.ts";

const asked = process.argv.slice(2);
try {
  const unknown = asked.find((word) => !AGENT_NAMES.some((name) => name === word));
  if (unknown !== undefined) throw new Error(`Unknown agent CLI "${unknown}". Use ${AGENT_NAMES.join(", ")}.`);
  for (const name of AGENT_NAMES) if (asked.length === 0 || asked.includes(name)) await installAgent(name);
} catch (error) {
  note(`Error: ${explain(error)}`);
  process.exitCode = 1;
}
