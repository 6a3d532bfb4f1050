// A server that must come back on its port cannot take one from the kernel, which would give it to another
// meanwhile. So ports come from below the kernel's range, and whoever holds the UDP port of a number owns its TCP port.
import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import type { Sandbox } from "./sandbox.ts";

export const LOOPBACK: string = "127.0.0.1";
const FIRST_PORT = 20_000;
const END_PORT = 30_000;

/** A free TCP port that no other test gets until the sandbox is disposed of. */
export async function reservePort(box: Sandbox): Promise<number> {
  for (;;) {
    const port = randomInt(FIRST_PORT, END_PORT);
    const claim = createSocket("udp4").unref();
    try {
      await once(claim.bind(port, LOOPBACK), "listening");
      const probe = createServer().listen(port, LOOPBACK);
      await once(probe, "listening");
      await once(probe.close(), "close");
      box.onDispose(() => claim.close());
      return port;
    } catch (error) {
      claim.close();
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    }
  }
}
