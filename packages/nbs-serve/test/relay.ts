import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** One address for a server that comes back on another port, as a tunnel gives. Another test might take a freed port. */
export async function openRelay(first) {
  const sockets = new Set();
  let target = first;
  let isDeaf = false;
  const relay = createServer((near) => {
    if (!target) return near.destroy();
    const far = connect(Number(new URL(target).port), "127.0.0.1");
    for (const socket of [near, far]) sockets.add(socket.on("error", () => [near.destroy(), far.destroy()]));
    near.pipe(far);
    if (isDeaf) far.once("data", () => [near.destroy(), far.destroy()]);
    else far.pipe(near);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  /** Cuts all connections. With `losesReplies`, requests arrive and their replies do not. */
  const leadTo = (url, { losesReplies = false } = {}) => {
    [target, isDeaf] = [url, losesReplies];
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    leadTo(undefined);
    relay.close();
  });
  return { url: `http://127.0.0.1:${relay.address().port}`, leadTo };
}
