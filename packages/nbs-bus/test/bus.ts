import { createSandbox } from "@nbs/testkit";
import { expect } from "vitest";

let count = 0;

/** A sandbox with an empty bus in `events`, and ways to drive it and to plant events in it. */
export function createTestBus(config?: string | Uint8Array) {
  const box = createSandbox();
  const dir = box.mkdir("events");
  if (config !== undefined) box.write("events/config.yaml", config);
  return {
    box,
    dir,
    run: (command, ...args) => box.run("nbs-bus", [command, "events", ...args]),
    ok: (command, ...args) => box.ok("nbs-bus", [command, "events", ...args]),
    json: (command, ...args) => box.json("nbs-bus", [command, "events", ...args, "--json"]),
    pending: () => box.list("events").filter((name) => name.endsWith(".event")),
    processed: () => box.list("events/processed"),
    /** Writes an event file directly, `age` seconds old and, if asked, of exactly `bytes`. */
    plant({ source = "builder", type = "note", priority = "normal", age = 0, folder = "", bytes = 0 } = {}) {
      const name = `${(Date.now() - age * 1000) * 1000 + (count++ % 1000)}-${source}-${type}-${count}.event`;
      const header = `source: ${source}\ntype: ${type}\npriority: ${priority}\ntimestamp: 2026-01-01T00:00:00Z\ndedup-key: ${source}:${type}\n`;
      box.write(`events/${folder}/${name}`, bytes ? `${header}payload: |\n  `.padEnd(bytes, "x") : header);
      return name;
    },
  };
}

/** A failure with nothing on stdout, whose stderr holds `text`. */
export function refusal(code, text) {
  return { code, stdout: "", stderr: expect.stringContaining(text) };
}
