import { jetstream } from "@nats-io/jetstream";
import { explain, NbsError, NotFoundError, nearest } from "@nbs/core";
import { listRemoteNodes, removeRemoteNode } from "nbs-agent";
import type { Access } from "../connection/access.ts";
import { connectTo } from "../connection/connect.ts";
import { readMember } from "../member.ts";
import { bindBucket } from "./bucket.ts";

const PING_MS = 10_000;

/** Drops a node from every node's list. One that is running after all is back with its next beat. */
export async function forgetNode(root: string, name: string, access: () => Access): Promise<void> {
  const nodes = listRemoteNodes(root);
  const node = nodes.find((known) => known.name === name);
  const member = readMember(root);
  if (!node || !member) {
    const meant = nearest(
      name,
      nodes.map((known) => known.name),
    );
    const hint = meant ? `Did you mean ${meant}?` : "See them with: nbs-relay status";
    throw new NotFoundError(`No other node is called ${JSON.stringify(name)}. ${hint}`);
  }
  if (node.state === "reachable") throw new NbsError(`The node ${name} is reachable. First run there: nbs-team stop`);
  const connection = await connectTo(access(), { name: "nbs-relay forget", pingMs: PING_MS, discovered: [] });
  try {
    await (await bindBucket({ jetstream: jetstream(connection), team: member.team })).delete(name);
  } catch (cause) {
    throw new NbsError(`Cannot forget the node ${name}: ${explain(cause)}. Check that this is the team's server.`, {
      cause,
    });
  } finally {
    await connection.close();
  }
  removeRemoteNode(root, name);
}
