import { packageFile } from "../src/layout.ts";

let count = 0;

/** Writes a program in which `core` is the built library, and returns its path. */
export function script(box, body) {
  const library = JSON.stringify(packageFile("core", "dist/index.js"));
  return box.write(`${box.scratch}/script-${count++}.cjs`, `const core = require(${library});\n${body}\n`);
}

/** A one-command tool whose `run` is `body`, with its optional word in `text`. */
export function tool(box, body) {
  return script(
    box,
    `core.runTool({ name: "tool", exitCodes: "0 done", command: {
      summary: "Does it", example: "tool x", arguments: [{ name: "text", optional: true, text: true }],
      async run(invocation) { const text = invocation.optionalArg("text"); ${body} } } });`,
  );
}
