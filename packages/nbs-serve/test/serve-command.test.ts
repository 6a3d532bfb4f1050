import { chmodSync, statSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { bearer, raw, SHELL } from "./raw-http.ts";
import { startServer } from "./server.ts";

test("the token is made once, kept private outside the project, and refused if others can read it", async () => {
  const box = createSandbox();
  const tokens = await Promise.all([1, 2, 3, 4].map(() => box.ok("nbs-serve", ["--print-token"])));
  expect([...new Set(tokens)]).toEqual([expect.stringMatching(/^[0-9a-f]{64}$/)]);
  const file = `${box.home}/.nbs/serve-token.json`;
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(box.list(".")).toEqual([]);

  const refusal = (cause) => ({ code: 1, stdout: "", stderr: expect.stringMatching(cause) });
  chmodSync(file, 0o640);
  expect(await box.run("nbs-serve", ["--port=0"])).toMatchObject(refusal(/open to other users/));
  chmodSync(file, 0o600);
  for (const [text, cause] of [
    ["", /^Error: .* holds no token/],
    ['{"schema_version": 2}', /Update NBS/],
  ]) {
    box.write(file, text);
    expect(await box.run("nbs-serve", ["--port=0"])).toMatchObject(refusal(cause));
    expect(box.read(file)).toBe(text);
  }
  const spaced = await box.run("nbs-serve", ["--port=0"], { env: { NBS_TOKEN: "two parts" } });
  expect(spaced).toMatchObject({ code: 4, stderr: expect.not.stringContaining("two parts") });
});

test("bad options and a busy port are named", async () => {
  const box = createSandbox();
  const { url } = await startServer(box);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  for (const [code, cause, ...args] of [
    [1, "the port is in use", `--port=${new URL(url).port}`],
    [1, "not found", "--root=absent"],
    [4, "0 to 65535", "--port=65536"],
    [4, "SSH tunnel", "--host=0.0.0.0"],
    [4, "SSH tunnel", "--host=::"],
    [4, "with no port", "--host="],
    [4, "with no port", "--allow-host=a.example:80"],
    [4, "both --tls-cert and --tls-key", "--tls-cert=cert.pem"],
    [4, "port of the running server", "--link", "--port=0"],
  ]) {
    expect(await box.run("nbs-serve", args)).toMatchObject({
      code,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  }
});

test("with TLS the URLs are https and wss, and bad files are named", async () => {
  const box = createSandbox();
  const make = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=nbs";
  for (const name of ["one", "two"]) {
    await box.ok(
      "openssl",
      `${make} -addext subjectAltName=IP:127.0.0.1 -out ${name}.crt -keyout ${name}.key`.split(" "),
    );
  }
  const files = (cert, key) => ["--port=0", `--tls-cert=${cert}`, `--tls-key=${key}`];
  for (const [cert, key, cause] of [
    ["absent.crt", "one.key", "Cannot read absent.crt"],
    ["one.key", "one.crt", "one.key holds no certificate"],
    ["one.crt", "one.crt", "one.crt holds no private key"],
    ["one.crt", "two.key", "two.key is not the key of one.crt"],
  ]) {
    expect(await box.run("nbs-serve", files(cert, key))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause),
    });
  }
  const { url, token } = await startServer(box, files("one.crt", "one.key"));
  const body = JSON.stringify({ ...SHELL, handle: "one" });
  const post = (origin) =>
    raw(url, "POST", "/sessions", { ca: box.read("one.crt"), headers: { ...bearer(token), origin }, body });
  expect((await post(url.replace("https", "http"))).status).toBe(403);
  expect(JSON.parse((await post(url)).text).ws_url).toBe(`wss://${new URL(url).host}/sessions/one/ws`);

  const list = (address, env) => box.run("nbs-connect", [address, "--list"], { env });
  const trusting = { NODE_EXTRA_CA_CERTS: box.path("one.crt") };
  expect((await list(url, {})).stderr).toContain("name its file in NODE_EXTRA_CA_CERTS");
  expect((await list(url.replace("127.0.0.1", "localhost"), trusting)).stderr).toContain("is for another name");
  expect(await list(url, trusting)).toMatchObject({ code: 0, stdout: expect.stringContaining("one") });
});

test("a message under an agent's handle is sent with a warning", async () => {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev"]);
  const { request } = await startServer(box);
  await request("POST", "/sessions", { ...SHELL, handle: "one" });
  const { body } = await request("POST", "/chats/dev/messages", { handle: "one", text: "hello" });
  expect(body.warnings).toEqual([expect.stringContaining("'one' is an agent's handle")]);
});
