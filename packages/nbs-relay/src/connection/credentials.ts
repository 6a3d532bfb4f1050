// Reads the files that `Access` names. An error says which file is wrong, and never what it holds.
import { explain, NotFoundError, pathExists, readTextFile, UsageError } from "@nbs/core";
import type { Access, FileFlag } from "./access.ts";

export interface Credentials {
  jwt?: string;
  seed?: string;
  token?: string;
  ca?: string;
  cert?: string;
  key?: string;
}

const JWT = /\beyJ[\w-]+\.[\w-]+\.[\w-]+/;
const SEED = /\bSU[A-Z2-7]{56}\b/;
const ONE_LINE = /^.+$/;
const CERTIFICATE = /-----BEGIN (TRUSTED )?CERTIFICATE-----[\s\S]+/;
const PRIVATE_KEY = /-----BEGIN (RSA |EC )?PRIVATE KEY-----[\s\S]+/;

function readFile(flag: FileFlag, path: string): string {
  if (!pathExists(path)) throw new NotFoundError(`The file for --${flag} is not there: ${path}. Check the path.`);
  try {
    return readTextFile(path)
      .replace(/[ \t]*(\r\n?|\n)/g, "\n")
      .trim();
  } catch (cause) {
    throw new UsageError(`Cannot read the file for --${flag}: ${explain(cause)}`, { cause });
  }
}

export function readCredentials({ files, token }: Access): Credentials {
  const find = (flag: FileFlag, pattern: RegExp, what: string): string | undefined => {
    const path = files[flag];
    if (path === undefined) return undefined;
    const found = pattern.exec(readFile(flag, path))?.[0];
    if (found === undefined) throw new UsageError(`${path} is no file for --${flag}. Give one that holds ${what}.`);
    return found;
  };
  return {
    jwt: find("creds", JWT, "a user's JWT and seed"),
    seed: find("creds", SEED, "a user's JWT and seed") ?? find("nkey", SEED, "a user's seed, which starts with SU"),
    token: find("token-file", ONE_LINE, "the token, on one line") ?? token,
    ca: find("tlsca", CERTIFICATE, "a certificate in PEM form"),
    cert: find("tlscert", CERTIFICATE, "a certificate in PEM form"),
    key: find("tlskey", PRIVATE_KEY, "a private key in PEM form, without a passphrase"),
  };
}
