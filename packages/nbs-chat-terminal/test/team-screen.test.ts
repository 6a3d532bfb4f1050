import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { hides, KEY, paste, settled, withChat } from "./seat.ts";

const CHAT = ".nbs/chat/live.chat";

test("a real agent's request rings once, and only a deliberate choice answers it", async () => {
  const box = createSandbox();
  const model = await withClaude(box);
  await box.ok("nbs-agent", ["start", "builder", "--mode=ask"]);
  const terminal = await withChat(null, box, CHAT).open({ columns: 100, rows: 30 });
  const requests = () => box.json("nbs-agent", ["approvals", "--json"]);
  await terminal.shows(/○ builder.*\n +idle/);

  await box.ok("nbs-team", ["pause"]);
  await terminal.shows("PAUSED");
  terminal.type("@builder HOLD<<go>> RUN<<touch one>> RUN<<touch two>> RUN<<touch three>>\r");
  await terminal.shows("○ queued for builder");
  await terminal.shows("1 queued");
  await box.ok("nbs-team", ["resume"]);
  await model.held("go");
  await terminal.shows("✓ delivered to builder");
  model.release("go");
  await terminal.shows(/builder asks to use Bash.*\n│ touch one\n.*Yes, Always or No/);
  const [first] = await requests();
  terminal.type(KEY.team);
  await terminal.shows(/builder live screen[\s\S]*\n │ .*touch one/);
  terminal.type(KEY.team);

  terminal.type(`y${KEY.left}${KEY.right}\t1${KEY.clear}\r${paste(`${KEY.request}${KEY.right}\r`)}${KEY.clear}`);
  terminal.type(`${KEY.request}\r\r${KEY.right}yes`);
  await terminal.shows("owner › yes");
  expect([await requests(), box.exists("one")]).toEqual([[first], false]);
  expect(terminal.raw().match(/\x07/g)).toHaveLength(1);

  terminal.type(`${KEY.request}${KEY.right}`);
  await terminal.shows("[ Yes ]");
  terminal.type("\r\r");
  await terminal.shows(/│ touch two\n.*Ctrl-G/);
  expect([box.exists("one"), box.exists("two")]).toEqual([true, false]);
  await terminal.shows("owner › yes");

  // The request changes under the user's finger.
  terminal.type(`${KEY.request}${KEY.right}`);
  await terminal.shows("[ Yes ]");
  await box.ok("nbs-agent", ["approve", (await requests())[0].id]);
  await until(async () => (await requests())[0]?.subject === "touch three");
  await terminal.shows(/│ touch two\n.*no longer open/);
  terminal.type("\r");
  await terminal.shows(/│ touch three\n.*Ctrl-G/);
  expect(await requests()).toMatchObject([{ subject: "touch three" }]);

  terminal.type(`${KEY.request}${KEY.right}${KEY.right}\r`);
  await until(() => box.exists("three"));
  expect(await box.json("nbs-agent", ["grants", "--json"])).toMatchObject([{ subject: "touch three" }]);
  await box.ok("nbs-agent", ["wait", "builder", "--state=idle"]);

  const long = `touch four\u00a0${"\necho more".repeat(40)}\necho last`;
  await box.ok("nbs-agent", ["send", "builder", `RUN<<${long}>>`, "--from=tester"]);
  await terminal.shows(/│ touch four‹U\+00A0›↵\n[\s\S]*↓ \d+ more rows/);
  terminal.type(KEY.request + KEY.pageDown.repeat(20) + KEY.left);
  await terminal.shows(/│ echo last\n.*rows above\n.*\[ No \]/);
  terminal.type("\r");
  await terminal.shows("Refused for builder");
  await box.ok("nbs-agent", ["wait", "builder", "--state=idle"]);
  expect(box.list(".").filter((name) => name.startsWith("four"))).toEqual([]);

  // Two requests are open at once, on a tiny screen.
  await box.ok("nbs-agent", ["start", "second", "--mode=ask"]);
  await box.ok("nbs-agent", ["send", "builder", "RUN<<touch five>>", "--from=tester"]);
  await terminal.shows("│ touch five");
  await box.ok("nbs-agent", ["send", "second", "RUN<<touch six>>", "--from=tester"]);
  await terminal.shows(/1 of 2.*\n│ touch five/);
  terminal.resize(24, 6);
  terminal.type(KEY.request + KEY.right);
  await terminal.shows("[Yes] Always  No");
  terminal.type("\r\r");
  await terminal.shows("│ touch six");
  terminal.type("!");
  await terminal.shows(/│ touch six\n.*Ctrl-G[\s\S]*› yes!/);
  await until(() => box.exists("five"));
  expect([await requests(), box.exists("six")]).toMatchObject([[{ subject: "touch six" }], false]);

  terminal.resize(100, 30);
  terminal.type("\r");
  await terminal.shows("Mention one, such as @builder");
  terminal.type("/dismiss builder\r");
  await terminal.shows(/builder is an agent[\s\S]*stop\s+builder/);
});

test("a member's screen is live, and attaching returns to the draft and the place", async () => {
  const box = createSandbox();
  const echo = 'echo "I am $NBS_HANDLE"; while read -r line; do echo "heard $line"; done';
  for (const handle of ["alpha", "beta"])
    await box.ok("nbs-agent", ["start", handle, "--runtime=shell", `--prompt=${echo}`]);
  const { open, say } = withChat(null, box, CHAT);
  for (const name of ["top", "end"]) await say("alpha", `${name}${"\nline".repeat(25)} of ${name}`);
  const terminal = await open({ columns: 60 });
  await terminal.shows(/alpha \w+ +. beta \w+[\s\S]*line of end/);
  terminal.type(KEY.pageUp);
  const place = await settled(terminal);
  expect(place).toContain("line of top");

  terminal.type(`a draft${KEY.team}`);
  await terminal.shows(/\[alpha\][\s\S]*I am alpha/);
  terminal.type(KEY.down);
  await terminal.shows(/\[beta\][\s\S]*I am beta/);
  const [{ session }] = (await box.json("nbs-agent", ["list", "--json"])).filter(({ handle }) => handle === "beta");
  await box.ok("nbs-ts", ["send", session, "from afar"]);
  await terminal.shows("heard from afar");

  terminal.type("\r");
  await hides(terminal, "NBS");
  await terminal.shows(/^I am beta/m);
  expect(terminal.raw()).toContain("\x1b[22;0t\x1b]2;Ctrl-\\ returns to the chat · beta\x1b\\");
  terminal.type("from here\r");
  await terminal.shows(/^heard from here/m);
  terminal.type(KEY.detach);
  await terminal.shows(/Back from beta[\s\S]*owner › a draft/);
  expect(terminal.raw().split("\x1b[23;0t")).toHaveLength(terminal.raw().split("\x1b[22;0t").length);
  terminal.type(KEY.clear);
  // The notice has taken the chat's last row.
  const chatOf = (screen) => screen.split("\n").slice(2, -4);
  expect(chatOf(await settled(terminal))).toEqual(chatOf(place));
});
