import { request as plainRequest } from "node:http";
import { request as tlsRequest } from "node:https";

export const bearer = (secret) => ({ authorization: `Bearer ${secret}` });

export const UPGRADE = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": Buffer.alloc(16).toString("base64"),
};

/** One request with its path and headers exactly as given, which `fetch` would tidy. */
export function raw(url, method, path, { body = undefined, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const send = url.startsWith("https") ? tlsRequest : plainRequest;
    const request = send(url, { method, path, agent: false, ...options }, (response) => {
      const { date: _, ...headers } = response.headers;
      response.toArray().then((chunks) => {
        resolve({ status: response.statusCode, headers, text: Buffer.concat(chunks).toString() });
      }, reject);
    });
    request.on("upgrade", (_, socket) => {
      socket.destroy();
      resolve({ status: 101 });
    });
    request.on("error", reject).end(body);
  });
}

export async function withChat(box) {
  box.mkdir(".nbs/chat");
  box.mkdir(".nbs/workers");
  await box.ok("nbs-chat", ["create", ".nbs/chat/live.chat"]);
  return box.path(".nbs/chat/live.chat");
}

export const SHELL = { cwd: ".", runtime: "shell", prompt: "sleep 600" };
