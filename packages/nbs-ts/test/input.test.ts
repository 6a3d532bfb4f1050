import { signalProcess } from "@nbs/core";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { readSession, sendInput } from "../src/index.ts";
import { setUp } from "./helpers.ts";

const RECEIVE = "stty raw -echo; : > got; echo ready; cat >> got";

test("send types its words as they are, and one carriage return", async () => {
  const { box, start, ok, shows } = setUp();
  const handle = await start(RECEIVE);
  await shows(handle, "ready");
  await ok("send", handle, "007", "--help", "-x", "\\n");
  await ok("send", handle, "");
  await box.ok("nbs-ts", ["send", handle, "-"], { input: "a\0b\n" });
  expect((await box.run("nbs-ts", ["send", handle, "-"], { input: "x".repeat(2 ** 20 + 1) })).code).toBe(4);
  await sendInput(handle, Buffer.from("end"));
  await until(() => box.read("got").endsWith("end"));
  expect(box.read("got")).toBe("007 --help -x \\n\r\ra\0b\n\rend");
});

test("large sends at the same time each arrive whole, while the command floods its output", async () => {
  const { box, start, shows } = setUp();
  const handle = await start("stty raw -echo; echo ready; until [ -e go ]; do seq 2000; sleep 0.02; done; cat > got");
  await shows(handle, "ready");
  const texts = [..."abcd"].map((letter) => letter.repeat(200_000));
  await Promise.all(texts.map((input) => box.ok("nbs-ts", ["send", handle, "-"], { input })));
  box.write("go", "");
  await until(() => box.exists("got") && box.read("got").length === 4 * 200_001);
  expect(box.read("got").split("\r").sort()).toEqual(["", ...texts]);
});

test("a sender killed halfway delivers nothing, and the next send is unharmed", async () => {
  const { box, start, shows, holderOf } = setUp();
  const handle = await start(RECEIVE);
  await shows(handle, "ready");
  signalProcess(holderOf(handle), "SIGSTOP");
  const sender = box.start("nbs-ts", ["send", handle, "-"], { input: "x".repeat(1_000_000) });
  await until(() => Number(/wchar: (\d+)/.exec(box.read(`/proc/${sender.child.pid}/io`))[1]) > 30_000);
  sender.child.kill("SIGKILL");
  await sender.done;
  signalProcess(holderOf(handle), "SIGCONT");
  await sendInput(handle, "next");
  await until(() => box.read("got").endsWith("next"));
  expect(box.read("got")).toBe("next");
});

test("wait-complete gives each command's code once, after its output, and only for the session's own shell", async () => {
  const { box, start, ts, ok, file, log, ended } = setUp();
  const handle = await start("bash");
  expect(await ts("wait-complete", handle, "--timeout=1")).toMatchObject({ code: 3, stdout: "", stderr: "" });
  await sendInput(handle, "seq 50000; echo true | bash -i; false\r");
  expect(await ok("wait-complete", handle)).toBe("1");
  expect(log(handle)).toContain("\r\n50000\r\n");
  await sendInput(handle, "true\r(exit 7)\r");
  await until(() => box.read(file(handle, "completion.log")) === "0 0\n1 1\n2 0\n3 7\n");
  expect(await ok("wait-complete", handle)).toBe("7");
  await sendInput(handle, "exit 42\r");
  expect((await ts("wait-complete", handle, "--timeout=100000")).code).toBe(3);
  await ended(handle);
  expect(readSession(handle).exit.code).toBe(42);
  expect(box.read(`${box.home}/.bash_history`)).not.toMatch(/exit 42/);
});
