// Ways of keeping asynchronous work in order, and in short pieces.

/** Lets the browser handle input, and paint if it is time to, before going on. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Tasks run one after another, so that each press of a key starts where the last one ended. */
export class Queue {
  private tail: Promise<unknown> = Promise.resolve();

  add<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.tail.then(task);
    // The caller gets the failure; the tasks behind it still run.
    this.tail = result.catch(() => {});
    return result;
  }
}

/** Calls made while `task` is running become one more run after it: only the latest state matters. */
export function coalesced(task: () => Promise<void>): () => Promise<void> {
  const queue = new Queue();
  let waiting: Promise<void> | undefined;
  return () => {
    waiting ??= queue.add(() => {
      waiting = undefined;
      return task();
    });
    return waiting;
  };
}
