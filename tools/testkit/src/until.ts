/** Waits until `check` gives something truthy, and returns it. `describe` words the failure. */
export async function until<T>(
  check: () => T | Promise<T>,
  describe: () => string = (): string => String(check),
  patienceMs: number = 150_000,
): Promise<Exclude<T, false | null | undefined | "" | 0>> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const value = await check();
    if (value) return value as Exclude<T, false | null | undefined | "" | 0>;
    if (Date.now() > deadline) throw new Error(`Never came true: ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
