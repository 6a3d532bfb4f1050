// The files of the web page, as the build left them in dist/web. They hold no secret, and need no token.
import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { listFolder, packageFile } from "@nbs/core";
import { pathOf } from "./gate.ts";

export const CONTENT_SECURITY_POLICY: string = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

interface Asset {
  body: Buffer;
  type: string;
}

let assets: Map<string, Asset> | undefined;

/** All at once, so that a rebuild cannot mix the files of two versions. */
function readAssets(): Map<string, Asset> {
  const folder = packageFile("nbs-serve", "dist/web");
  const found = new Map<string, Asset>();
  for (const name of listFolder(folder)) {
    const type = TYPES[extname(name)];
    if (type) found.set(name === "index.html" ? "/" : `/${name}`, { body: readFileSync(join(folder, name)), type });
  }
  return found;
}

/** The file at a URL's path, such as `/` or `/app.js`. The path is only ever a key, never part of a file name. */
export function pageAsset(path: string): Asset | undefined {
  assets ??= readAssets();
  return assets.get(path);
}

/** Answers a request for one of the page's files, and says whether it was one. */
export function servePage(request: IncomingMessage, response: ServerResponse): boolean {
  const asset = request.method === "GET" || request.method === "HEAD" ? pageAsset(pathOf(request)) : undefined;
  if (!asset) return false;
  const content = { "content-type": asset.type, "content-length": asset.body.length };
  response.writeHead(200, { ...content, "content-security-policy": CONTENT_SECURITY_POLICY }).end(asset.body);
  return true;
}
