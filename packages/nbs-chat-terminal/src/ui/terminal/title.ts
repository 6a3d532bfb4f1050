import { fit } from "../text.ts";

const SAVE = "\x1b[22;0t";
const RESTORE = "\x1b[23;0t";

/** Gives the window a title for the time of the work. */
export async function withTitle(title: string, work: () => Promise<void>): Promise<void> {
  process.stdout.write(`${SAVE}\x1b]2;${fit(title, 120)}\x1b\\`);
  try {
    await work();
  } finally {
    process.stdout.write(RESTORE);
  }
}
