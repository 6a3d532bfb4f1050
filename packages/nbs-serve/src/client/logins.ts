// One file for each server, so that two logins at once cannot undo each other.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { ensureFolder, nbsHome, type RecordFormat, readRecord, writeRecord } from "@nbs/core";
import { storedToken } from "../token.ts";
import { isLoopback, serverAddress } from "./address.ts";
import { call } from "./call.ts";
import { DirectConnectError } from "./error.ts";

interface Login {
  origin: string;
  token: string;
}

const FORMAT: RecordFormat<Login> = {
  version: 1,
  parse: ({ origin, token }): Login | undefined =>
    typeof origin === "string" && typeof token === "string" ? { origin, token } : undefined,
};

function placeOf(serverUrl: string): { origin: string; path: string } {
  const { origin } = new URL(serverAddress(serverUrl));
  return { origin, path: join(nbsHome(), "logins", `${createHash("sha256").update(origin).digest("hex")}.json`) };
}

/** NBS_TOKEN, else the stored login, else, for a server on this machine, the token that this user's servers share. */
export function findToken(serverUrl: string): string | undefined {
  const { origin, path } = placeOf(serverUrl);
  const given = process.env.NBS_TOKEN?.trim();
  return given || readRecord(path, FORMAT)?.token || (isLoopback(origin) ? storedToken() : undefined);
}

/** Stores a token once the server has accepted it, and gives a report. */
export async function logIn(serverUrl: string, token: string): Promise<string> {
  if (token === "") throw new DirectConnectError("The token is empty. Give the one that the server has.", "address");
  const { origin, path } = placeOf(serverUrl);
  // A file of a newer NBS is refused here, and so is not overwritten.
  readRecord(path, FORMAT);
  await call({ serverUrl, authToken: token }, "GET /info");
  ensureFolder(nbsHome());
  ensureFolder(dirname(path), 0o700);
  writeRecord(path, FORMAT, { origin, token });
  const isHidden = (process.env.NBS_TOKEN?.trim() || token) !== token;
  return `Logged in to ${origin}.${isHidden ? " Unset NBS_TOKEN, which comes before a stored login." : ""}`;
}
