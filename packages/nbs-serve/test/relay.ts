import { Gate } from "@nbs/testkit";
import { onTestFinished } from "vitest";

const portOf = (url) => Number(new URL(url).port);

/** One address for a server that comes back on another port, as a tunnel gives. Another test might take a freed port. */
export async function openRelay(first) {
  const gate = await Gate.open({ onDispose: onTestFinished }, portOf(first));
  /** Cuts all connections. With `losesReplies`, requests arrive and their replies do not. */
  const leadTo = (url, { losesReplies = false } = {}) => {
    if (url) gate.mend(portOf(url));
    else gate.cut();
    if (losesReplies) gate.cut("reset-at-reply");
  };
  return { url: gate.url("http"), leadTo };
}
