import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { maskSecrets } from "../src/secrets.ts";

afterEach(() => vi.unstubAllEnvs());

// Made up, and put together here so that no scanner takes this file for a leak.
const BODY = "Zq7Xw9".repeat(7);
const PREFIXES = [
  "sk-ant-api03-",
  "sk-proj-",
  "sk_live_",
  "ghp_",
  "github_pat_",
  "glpat-",
  "xoxb-",
  "AIza",
  "npm_",
  "hf_",
];
const KEYS = [...PREFIXES.map((prefix) => prefix + BODY), `AKIA${"ZQ7X".repeat(4)}`, `eyJ${BODY}.eyJ${BODY}.${BODY}`];
const keyLine = (word) => `-----${word} OPENSSH PRIVATE KEY-----`;

test.each(KEYS)("the key %s is masked", (key) => {
  expect(maskSecrets(`using (${key}) now`)).toBe("using ([masked]) now");
});

test.each([
  "curl -H 'Authorization: Basic <dXNlcjpwdw==>' localhost",
  "authorization: <abc>",
  `sent Bearer <${BODY}> twice`,
  `sent Bearer\n  <${BODY}>`,
  "postgres://app:<p@ss:w0rd>@db/main",
  "redis://:<hunter2>@cache",
  "export DB_PASSWORD=<hunter2> && run",
  "STRIPE_KEY = '<two words>' # live",
  '{"clientSecret": "<a\\"b>", "user": "app"}',
  "│ api-key: <two words>   │",
  "GET /x?a=1&access_token=<abc> 200",
  "login --password <hunter2> --verbose",
  "//host/:_authToken=<abc>",
])("in %s, the marked part is masked", (marked) => {
  expect(maskSecrets(marked.replace(/[<>]/g, ""))).toBe(marked.replace(/<.*>/, "[masked]"));
});

test.each([
  "commit 1aef918c2d7e4b6a90f3c1d5e7a9b2c4d6e8f012 by builder",
  "PASS: 12 tests, max_tokens: 4096, TOKEN_LIMIT=5, PWD=/home/app",
  "risk-assessment-of-the-whole-project.md and http://localhost:3000/@scope/name",
  "src/token.ts:12: if (token === other) the bearer of news",
  "Password:\n\n> try again",
  'password=""',
])("%s stays", (text) => {
  expect(maskSecrets(text)).toBe(text);
});

test("a private key is masked, also when only its start or end is on the screen", () => {
  const rows = (...lines) => lines.join("\n");
  const masks = (count) => Array(count).fill("[masked]");
  const [begin, end] = [keyLine("BEGIN"), keyLine("END")];
  expect(maskSecrets(rows("$ cat id", begin, BODY, end, "", "$ ls"))).toBe(rows("$ cat id", ...masks(3), "", "$ ls"));
  expect(maskSecrets(rows(begin, BODY))).toBe(rows(...masks(2)));
  expect(maskSecrets(rows(BODY, end, "$ ls"))).toBe(rows(...masks(2), "$ ls"));
});

test("the values of secret variables are masked wherever they stand", () => {
  vi.stubEnv("DEPLOY_TOKEN", "plain(words)only");
  vi.stubEnv("USE_TOKEN", "true");
  vi.stubEnv("DEPLOY_TARGET", "production");
  expect(maskSecrets("true: plain(words)only to production, plain(wo\n  rds)only.")).toBe(
    "true: [masked] to production, [masked]\n  [masked].",
  );
});

test("a secret is masked wherever the terminal wraps it, with or without a frame", () => {
  const secret = fc.constantFrom(...KEYS, `MY_SECRET=${BODY}`, `"password":"${BODY}"`, `https://app:${BODY}@host`);
  const frame = fc.constantFrom(["", ""], ["     ", ""], ["│ ", " │"]);
  const check = (text, indent, width, [left, right]) => {
    const rows = `${"-".repeat(indent)} ${text} to the end`.match(new RegExp(`.{1,${width}}`, "g"));
    const masked = maskSecrets(rows.map((row) => left + row.padEnd(width) + right).join("\n"));
    expect(masked).not.toMatch(/[Zq7Xw9]{2}|[ZqX79]/);
    expect(masked.split("\n")).toHaveLength(rows.length);
    expect(masked.replace(/[\s│]/g, "")).toMatch(/end$/);
  };
  fc.assert(fc.property(secret, fc.nat(80), fc.integer({ min: 30, max: 80 }), frame, check), SEEDED);
});

test("the row after a secret stays, where there was room left", () => {
  const rule = "=".repeat(100);
  expect(maskSecrets(`${rule}\n\nTOKEN=abc\nDone in 3 s`)).toBe(`${rule}\n\nTOKEN=[masked]\nDone in 3 s`);
});
