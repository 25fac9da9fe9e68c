// The worker's end of a channel: answers each message in turn.

export type Reply<Answer> =
  | { id: number; answer: Answer }
  | { fault: string }
  /** The name of a lock that the worker holds for as long as it lives. */
  | { lock: string };

export function answerWith<Question, Answer>(
  answer: (question: Question) => Promise<Answer>,
): void {
  const reply = (message: Reply<Answer>) => postMessage(message);

  addEventListener("message", async (event: MessageEvent<{ id: number; question: Question }>) => {
    try {
      reply({ id: event.data.id, answer: await answer(event.data.question) });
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
