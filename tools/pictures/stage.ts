// The agents, their states, the receipts and the request are real. The conversation is written here.
import { withClaude } from "../testkit/src/agents/claude.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";

export const USER: string = "owner";
export const DRAFT: string = "@claude merge it once the review is in";

const CONVERSATION: readonly (readonly [handle: string, text: string])[] = [
  [USER, "Checkout charges twice when the payment call times out. Find out why, and fix it."],
  [
    "claude",
    "The retry makes a new payment each time. My plan:\n1. Give each order one idempotency key\n2. Send it with every attempt\n3. Add a test that times out on purpose",
  ],
  ["reviewer", "Store the key with the order, not in memory. A restart between two attempts would lose it."],
  ["claude", "Agreed. One worker takes the migration, and another the retry."],
  ["scribe", "Logged: one idempotency key for each order, stored in the orders table."],
  ["claude", `@${USER} the migration is done. Should old orders get a key too, or only new ones?`],
  [USER, "@claude only new ones. The old ones are all settled."],
  ["claude", "Done. The timeout test failed before the change, and passes now. @reviewer it is yours."],
];

/** Starts a team in the sandbox, and gives the path of its chat. */
export async function stageTeam(box: Sandbox): Promise<string> {
  const model = await withClaude(box);
  const chat = box.path(".nbs/chat/live.chat");
  const isIdle = ({ state, queued }: Record<string, unknown>): boolean => state === "idle" && queued === 0;
  for (const handle of ["claude", "scribe"]) await box.ok("nbs-agent", ["start", handle]);
  await box.ok("nbs-agent", ["start", "reviewer", "--mode=ask"]);
  for (const [handle, text] of CONVERSATION) await box.ok("nbs-chat", ["send", chat, handle, text]);
  await until(async () => (await box.json("nbs-agent", ["list", "--json"])).every(isIdle));

  // Typed into their terminals, the scripts stay out of the chat.
  const prompt = async (handle: string, script: string): Promise<void> => {
    const terminal = box.terminal("nbs-agent", ["attach", handle]);
    await terminal.shows("❯");
    terminal.type(`\x1b[200~${script}\x1b[201~`);
    await terminal.shows(script);
    terminal.type("\r");
    await until(
      async () =>
        !(await box.json("nbs-agent", ["list", "--json"])).some((one) => one.handle === handle && isIdle(one)),
    );
    terminal.type("\x1c");
    await terminal.exited;
  };
  await prompt("claude", "HOLD<<picture>>");
  await model.held("picture");
  await prompt("reviewer", "RUN<<npm test -- checkout/retry.test.ts>>");
  await box.ok("nbs-agent", ["wait", "reviewer", "--state=blocked"]);

  const done = await box.ok("nbs-workers", ["spawn", "migration", ".", "true", "--runtime=shell"]);
  await box.ok("nbs-workers", ["wait", done]);
  await box.ok("nbs-workers", ["spawn", "retry", ".", "sleep 3600", "--runtime=shell"]);
  await box.ok("nbs-chat", ["send", chat, USER, "@reviewer look at the refund path too, please."]);
  return chat;
}
