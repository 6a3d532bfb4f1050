// A server in operator mode and a credentials file for it, as the `nsc` tool would make them.
import { nkeys } from "@nats-io/transport-node";

const encode = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");

function jwt(issuer, subject, nats) {
  const claims = { iat: 1, iss: issuer.getPublicKey(), sub: subject.getPublicKey(), nats: { ...nats, version: 2 } };
  const signed = `${encode({ typ: "JWT", alg: "ed25519-nkey" })}.${encode(claims)}`;
  return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString("base64url")}`;
}

export function createUser() {
  const pair = nkeys.createUser();
  return { pair, seed: Buffer.from(pair.getSeed()).toString(), publicKey: pair.getPublicKey() };
}

export function createOperator() {
  const [operator, system, account] = [nkeys.createOperator(), nkeys.createAccount(), nkeys.createAccount()];
  const unlimited = { subs: -1, data: -1, payload: -1 };
  const limits = { ...unlimited, conn: -1, wildcards: true };
  const storage = { mem_storage: -1, disk_storage: -1, streams: -1, consumer: -1 };
  const user = createUser();
  const config = `
    operator: ${jwt(operator, operator, { type: "operator" })}
    system_account: ${system.getPublicKey()}
    resolver: MEMORY
    resolver_preload: {
      ${system.getPublicKey()}: ${jwt(operator, system, { type: "account", limits })}
      ${account.getPublicKey()}: ${jwt(operator, account, { type: "account", limits: { ...limits, ...storage } })}
    }`;
  const creds = [
    "-----BEGIN NATS USER JWT-----",
    jwt(account, user.pair, { type: "user", ...unlimited }),
    "------END NATS USER JWT------",
    "",
    "-----BEGIN USER NKEY SEED-----",
    user.seed,
    "------END USER NKEY SEED------",
    "",
  ].join("\n");
  return { config, creds, seed: user.seed };
}
