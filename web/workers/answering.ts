// The worker's end of a channel: answers each message in turn.

export type Reply<Answer> =
  | { id: number; answer: Answer }
  | { fault: string }
  /** The name of a lock that the worker holds for as long as it lives. */
  | { lock: string };

export type Message<Question> = { binary: ArrayBuffer } | { id: number; question: Question };

/** `start` is given the worker's WebAssembly, and makes the function that answers. */
export function answerWith<Question, Answer>(
  start: (binary: ArrayBuffer) => Promise<(question: Question) => Answer>,
): void {
  const reply = (message: Reply<Answer>) => postMessage(message);

  // Questions may come before the binary does. They wait for it, in order.
  let supply: (binary: ArrayBuffer) => void;
  const ready = new Promise<ArrayBuffer>((resolve) => {
    supply = resolve;
  }).then(start);

  addEventListener("message", async ({ data }: MessageEvent<Message<Question>>) => {
    if ("binary" in data) supply(data.binary);
    try {
      const answer = await ready;
      if ("id" in data) reply({ id: data.id, answer: answer(data.question) });
    } catch (error) {
      reply({ fault: String(error) });
    }
  });

  // A worker that the browser ends fires no event, but it does let go of its locks.
  const lock = `scopewalk worker ${Math.random()}`;
  navigator.locks
    ?.request(lock, () => new Promise(() => reply({ lock })))
    .catch(() => {
      // There are no locks here; the channel's watchdog will have to notice.
    });
}
