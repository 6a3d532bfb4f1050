import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { installRoot } from "@nbs/core";
import { createSandbox, SEEDED, startNats, until } from "@nbs/testkit";
import fc from "fast-check";
import { liveRelay } from "nbs-agent";
import { expect, test } from "vitest";
import { accessEnvironment, parseAccess } from "../src/connection/access.ts";
import { createOperator, createUser } from "./operator.ts";
import { createNode, TEAM } from "./team.ts";
import { outcome, submit } from "./work.ts";

const SECRET = "s3cret-w0rd";

async function nodeFor(config) {
  const server = await startNats(createSandbox(), { config });
  return { server, node: await createNode("a", server.url) };
}

async function expectRefusal(node, flags, words, env = {}) {
  const { code, stdout, stderr } = await node.launch(flags, env).done;
  expect({ code, stderr }).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
  expect(stdout + stderr).not.toContain(SECRET);
}

function filesHolding(folder, text) {
  return readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path).includes(text));
}

const windows = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");

test("a token comes from the environment, a file or the address, and a wrong one ends the relay", async () => {
  const { server, node } = await nodeFor(`authorization { token: "${SECRET}" }`);
  await expectRefusal(node, [], "does not accept the credentials");
  await expectRefusal(node, [], "does not accept the credentials", { NATS_TOKEN: `${SECRET}-not` });
  node.box.write("token", windows(`${SECRET}\n`));
  const inAddress = [`--server=${server.url.replace("//", `//${SECRET}@`)}`];
  for (const [flags, env] of [
    [[], { NATS_TOKEN: SECRET }],
    [[], { NATS_USER: SECRET }],
    [["--token-file=token"]],
    [inAddress],
  ]) {
    await node.start(flags, env);
    expect(await node.box.ok("ps", ["-ww", "-o", "args=", "-p", `${node.relay.child.pid}`])).not.toContain(SECRET);
    expect((await node.stop()).code).toBe(0);
    expect(node.log()).not.toContain(SECRET);
  }
});

test("start hands a password to its session, and it is in no command line, file or status", async () => {
  const { server, node } = await nodeFor(`authorization { user: nbs, password: "${SECRET}@", timeout: 120 }`);
  const { box } = node;
  const names = [`--team=${TEAM}`, "--node=a"];
  const wrong = await box.run("nbs-relay", ["start", `--server=${server.url}`, ...names]);
  expect(wrong).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("the credentials") });

  await box.ok("nbs-relay", ["start", `--server=${server.url.replace("//", `//nbs:${SECRET}%40@`)}`, ...names]);
  await until(() => liveRelay(node.root)?.state === "connected");
  const [status] = await box.json("nbs-relay", ["status", "--json"]);
  expect(status).toMatchObject({ state: "connected", server: server.url });
  expect(await box.ok("ps", ["-ww", "-o", "args=", "-p", `${status.pid}`])).not.toContain(SECRET);
  for (const folder of [box.env.HOME, box.dir]) expect(filesHolding(folder, SECRET)).toEqual([]);
});

test("a credentials file works, also as Windows saves it, and another operator's does not", async () => {
  const { config, creds, seed } = createOperator();
  const { node } = await nodeFor(config);
  node.box.write("stranger.creds", createOperator().creds);
  await expectRefusal(node, ["--creds=stranger.creds"], "does not accept the credentials");
  node.box.write("plain.creds", creds);
  node.box.write("windows.creds", windows(creds.trim()));
  for (const [flags, env] of [[["--creds=plain.creds"]], [[], { NATS_CREDS: "windows.creds" }]]) {
    await node.start(flags, env);
    await node.stop();
    expect(node.log()).not.toContain(seed);
  }
});

test("an NKey seed works, and one with a slip in it is named as the fault", async () => {
  const { seed, publicKey } = createUser();
  const { node } = await nodeFor(`authorization { users: [{ nkey: ${publicKey} }] }`);
  node.box.write("slip.nk", seed.slice(0, 10) + (seed[10] === "A" ? "B" : "A") + seed.slice(11));
  await expectRefusal(node, ["--nkey=slip.nk"], "its seed is damaged");
  node.box.write("user.nk", `${seed}\n`);
  await node.start(["--nkey=user.nk"]);
});

test("the permissions that the manual lists are enough", async () => {
  const manual = readFileSync(join(installRoot(), "docs/nbs-relay.md"), "utf8");
  const permissions = /^permissions: \{$[\s\S]+?^\}$/m.exec(manual)[0].replaceAll("shop", TEAM);
  const { server, node: a } = await nodeFor(`authorization { users: [{ user: nbs, password: pw\n${permissions}\n}] }`);
  const b = await createNode("b", server.url);
  const env = { NATS_USER: "nbs", NATS_PASSWORD: "pw" };
  await Promise.all([a.start([], env), b.start(["--accept-work=1"], env)]);
  await a.send("me", "x".repeat(300_000));
  expect(await outcome(a, await submit(a, 'test -z "$NATS_PASSWORD"'))).toBe("completed");
  await until(async () => (await b.texts()).some((text) => text.length === 300_000));
  expect(server.log()).not.toMatch(/violation/i);
});

async function certificate(box, name, host) {
  const make = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name}`;
  await box.ok("openssl", `${make} -addext subjectAltName=${host} -out ${name}.crt -keyout ${name}.key`.split(" "));
  return { cert: box.path(`${name}.crt`), key: box.path(`${name}.key`) };
}

test("TLS checks the server's certificate, and shows the node's", async () => {
  const box = createSandbox();
  const [own, client] = [await certificate(box, "server", "IP:127.0.0.1"), await certificate(box, "client", "DNS:a")];
  const { server, node } = await nodeFor(
    `tls { cert_file: "${own.cert}", key_file: "${own.key}", ca_file: "${client.cert}", verify: true, timeout: 120 }`,
  );
  node.server = server.url.replace("nats:", "tls:");
  const identity = [`--tlscert=${client.cert}`, `--tlskey=${client.key}`];
  await expectRefusal(node, identity, "TLS failed");
  await expectRefusal(node, [...identity, `--tlsca=${client.cert}`], "TLS failed");
  await node.start([...identity, `--tlsca=${own.cert}`]);
});

test("a certificate for another host is refused", async () => {
  const { cert, key } = await certificate(createSandbox(), "server", "DNS:localhost");
  const { node } = await nodeFor(`tls { cert_file: "${cert}", key_file: "${key}", timeout: 120 }`);
  await expectRefusal(node, [`--tlsca=${cert}`], "ERR_TLS_CERT_ALTNAME_INVALID");
});

test("tls:// never falls back to plain text", async () => {
  const { server, node } = await nodeFor("");
  await expectRefusal(node, [`--server=${server.url.replace("nats:", "tls:")}`], "does not offer TLS");
});

test.each([
  ["--creds=absent", 2, "The file for --creds is not there"],
  ["--creds=words", 4, "is no file for --creds"],
  ["--nkey=words", 4, "is no file for --nkey"],
  ["--token-file=words", 4, "is no file for --token-file"],
  ["--tlsca=words", 4, "is no file for --tlsca"],
  ["--tlscert=words", 4, "Give both --tlscert and --tlskey"],
  [`--server=https://me:${SECRET}@hub`, 4, "only nats:// and tls://"],
  [`--server=nats://me:${SECRET}/@hub`, 4, "Invalid server address"],
])("%s is refused without showing what it holds", async (flag, code, words) => {
  const node = await createNode("a", "nats://127.0.0.1:1");
  node.box.write("words", `${SECRET}\nand more\n`);
  const result = await node.launch([flag]).done;
  expect(result).toMatchObject({ code, stderr: expect.stringContaining(words) });
  expect(result.stderr).not.toContain(SECRET);
  expect(node.box.exists(".nbs/relay")).toBe(false);
});

test("any user and password survive an address, and the way to a session", () => {
  const word = fc.string({ unit: "grapheme", minLength: 1 });
  const host = fc.constantFrom("hub", "hub.example:4333", "127.0.0.1", "[::1]:4222");
  fc.assert(
    fc.property(word, word, host, (user, password, where) => {
      const address = `tls://${encodeURIComponent(user)}:${encodeURIComponent(password)}@${where}`;
      const access = parseAccess(() => undefined, { NATS_URL: `${address}, other` });
      const servers = [`tls://${/:\d+$/.test(where) ? where : `${where}:4222`}`, "nats://other:4222"];
      expect(access).toEqual({ servers, user, password, files: {} });
      expect(parseAccess(() => undefined, accessEnvironment(access))).toEqual(access);
    }),
    SEEDED,
  );
});
