import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { expandHome, failure, NbsError } from "@nbs/core";

export interface TlsFiles {
  cert: string;
  key: string;
}

function readPem<T>(path: string, what: string, parse: (pem: string) => T): [pem: string, parsed: T] {
  let pem: string;
  try {
    pem = readFileSync(expandHome(path), "utf8").replace(/^\uFEFF/, "");
  } catch (error) {
    throw failure(`Cannot read ${path}`, error);
  }
  try {
    return [pem, parse(pem)];
  } catch (cause) {
    throw new NbsError(`${path} holds no ${what}. Give one in PEM form, without a passphrase.`, { cause });
  }
}

/** The text of a certificate and of its key. */
export function loadTls(certPath: string, keyPath: string): TlsFiles {
  const [cert, certificate] = readPem(certPath, "certificate", (pem) => new X509Certificate(pem));
  const [key, privateKey] = readPem(keyPath, "private key", (pem) => createPrivateKey({ key: pem, passphrase: "" }));
  if (certificate.checkPrivateKey(privateKey)) return { cert, key };
  throw new NbsError(`${keyPath} is not the key of ${certPath}. Give the pair that was made together.`);
}
