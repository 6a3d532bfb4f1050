// What the relay is measured against: a JetStream client that appends each message to a file, syncs, and acknowledges.
import { fsyncSync, openSync, writeSync } from "node:fs";
import { AckPolicy, type JsMsg, jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";

const [servers, stream = "", name, path = ""] = process.argv.slice(2);

async function receive(): Promise<void> {
  const file = openSync(path, "a");
  const connection = await connect({ servers });
  const manager = await jetstreamManager(connection);
  const info = await manager.consumers.add(stream, { durable_name: name, ack_policy: AckPolicy.Explicit });
  await jetstream(connection)
    .consumers.getConsumerFromInfo(info)
    .consume({
      callback(message: JsMsg): void {
        writeSync(file, message.data);
        fsyncSync(file);
        message.ack();
      },
    });
  process.stdout.write("ready\n");
}

void receive();
