import { expect, test } from "vitest";
import { retryPauseMs } from "../src/locks.ts";

test("of 16 writers that each hold a lock for 250 ms, none waits for anything like the timeout", () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const waitingSince = Array.from({ length: 16 }, () => 0);
  let longest = 0;
  for (let now = 0; now < 8000 * 250; now += 250) {
    // When the lock comes free, each is somewhere in its pause.
    const nextTries = waitingSince.map((since) => random() * (1 + retryPauseMs(100, now - since) / 2));
    const winner = nextTries.indexOf(Math.min(...nextTries));
    longest = Math.max(longest, now - waitingSince[winner]);
    waitingSince[winner] = now;
  }
  expect(longest).toBeLessThan(20_000);
});
