import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { SEEDED } from "../src/index.ts";
import { nextReply } from "../src/model/script.ts";
import { ScriptedModel } from "../src/model/server.ts";

const told = (text) => ({ kind: "told", text });
const called = { kind: "called-tool" };
const ended = { kind: "ended-turn" };

test("the commands of a script come one per reply, in order and unchanged", () => {
  const command = fc.string().filter((text) => !text.includes(">>"));
  fc.assert(
    fc.property(fc.array(command, { maxLength: 6 }), (commands) => {
      const moves = [told(commands.map((text) => `then RUN<<${text}>>`).join("\n"))];
      for (const expected of [...commands, undefined]) {
        expect(nextReply(moves).command).toBe(expected);
        moves.push(called, told("its output"));
      }
    }),
    SEEDED,
  );
});

test.each([
  ["a newer script replaces the rest of an older", [told("RUN<<a>> RUN<<b>>"), called, told("RUN<<c>>")], "c"],
  ["a replaced script does not come back", [told("RUN<<a>> RUN<<b>>"), called, told("RUN<<c>>"), called], undefined],
  ["texts between two replies add up", [told("RUN<<a>>"), told("RUN<<b>>"), called], "b"],
  ["a text passed on twice counts once", [told("RUN<<a>>"), told("again: RUN<<a>>"), called], undefined],
  ["the end of a turn drops the script", [told("RUN<<a>>"), ended, told("hello")], undefined],
  ["escaped hook output is read", [told("RUN&lt;&lt;a &amp;&amp; b &gt; c&gt;&gt;")], "a && b > c"],
])("%s", (_, moves, command) => {
  expect(nextReply(moves).command).toBe(command);
});

test("delays and holds apply to the reply at their place in the script", () => {
  const script = told("SLOW<<0.5>> SLOW<<1>> RUN<<a>> HOLD<<end>>");
  expect(nextReply([script])).toEqual({ command: "a", delayMs: 1500, holds: [] });
  expect(nextReply([script, called])).toEqual({ command: undefined, delayMs: 0, holds: ["end"] });
});

async function ask(content, tools) {
  const model = await ScriptedModel.start();
  onTestFinished(() => model.stop());
  const body = JSON.stringify({ tools, messages: [{ role: "user", content }] });
  const reply = fetch(`${model.url}/v1/messages?beta=true`, { method: "POST", body }).then((answer) => answer.json());
  return { model, reply };
}

test("a request that offers no shell is recorded, and its script is not run", async () => {
  const { model, reply } = await ask('Give a title to "HOLD<<never>>\nRUN<<a>>"', []);
  expect((await reply).stop_reason).toBe("end_turn");
  expect(model.requests.map(({ path }) => path)).toEqual(["/v1/messages"]);
  expect(model.heard('"HOLD<<never>>\nRUN')).toBe(true);
});

test("a held reply comes when its own name is released", async () => {
  const { model, reply } = await ask("HOLD<<one>> HOLD<<two>> RUN<<a>>", [{ name: "Bash" }]);
  await model.held("one");
  model.release("one");
  await model.held("two");
  model.release("two");
  expect((await reply).content[0].input.command).toBe("a");
});
