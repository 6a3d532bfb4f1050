/** The items of endless streams as they come. Each stream waits until its last item has been taken. */
export async function* merge<T>(streams: readonly AsyncGenerator<T>[]): AsyncGenerator<T> {
  const ready: (() => [AsyncGenerator<T>, IteratorResult<T>])[] = [];
  let wake: (() => void) | undefined;
  const arrive = (outcome: (typeof ready)[number]): void => {
    ready.push(outcome);
    wake?.();
  };
  // Not `Promise.race`, which would pile a reaction on a quiet stream for each item of a busy one.
  const ask = (stream: AsyncGenerator<T>): void => {
    stream.next().then(
      (result) => arrive(() => [stream, result]),
      (error: unknown) =>
        arrive((): never => {
          throw error;
        }),
    );
  };
  try {
    for (const stream of streams) ask(stream);
    for (let open = streams.length; open > 0; ) {
      if (ready.length === 0) {
        await new Promise<void>((resolve): void => {
          wake = resolve;
        });
      }
      for (const outcome of ready.splice(0)) {
        const [stream, { done, value }] = outcome();
        if (done) open--;
        else {
          yield value;
          ask(stream);
        }
      }
    }
  } finally {
    for (const stream of streams) stream.return(undefined).catch(() => {});
  }
}
