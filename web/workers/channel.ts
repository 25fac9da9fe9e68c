// The page's end of a channel to one worker, for the life of that worker. When it dies, every
// question is answered `undefined`, and the owner makes a new channel.

import { assetUrl, loadAsset } from "../platform/assets.ts";
import type { Reply } from "./answering.ts";

/** How long a worker may be silent while a question waits, in seconds. */
const patience = 45;

export class Channel<Question, Answer> {
  /** Why the worker ended, once it has. */
  fault: string | undefined;

  private readonly worker: Worker;
  private readonly onDeath: (fault: string) => void;
  private readonly waiting = new Map<number, (answer: Answer | undefined) => void>();
  private readonly watchdog: ReturnType<typeof setInterval>;
  private loaded = false;
  private silence = 0;
  private asked = 0;

  constructor(
    name: string,
    url: string,
    binaryUrl: string,
    onDeath: (fault: string) => void = () => {},
  ) {
    this.onDeath = onDeath;
    this.worker = new Worker(assetUrl(url, "text/javascript"), { name });
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end(event.message || "it could not be loaded");
    };
    loadAsset(binaryUrl).then(
      (binary) => {
        this.loaded = true;
        this.worker.postMessage({ binary }, [binary]);
      },
      () => this.end("it could not be loaded"),
    );
    // Ticks are counted, and the clock is not read, so that a laptop's sleep is not a silence.
    this.watchdog = setInterval(() => {
      this.silence = this.loaded && this.waiting.size > 0 ? this.silence + 1 : 0;
      if (this.silence > patience) this.end("it stopped answering");
    }, 1000);
  }

  /** Whether a question has waited for over a second with no sign of life. */
  get isStuck(): boolean {
    return this.silence > 1;
  }

  ask(question: Question): Promise<Answer | undefined> {
    if (this.fault) return Promise.resolve(undefined);
    const id = this.asked++;
    this.worker.postMessage({ id, question });
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  end(fault: string): void {
    if (this.fault) return;
    this.fault = fault;
    clearInterval(this.watchdog);
    this.worker.terminate();
    for (const resolve of this.waiting.values()) resolve(undefined);
    this.waiting.clear();
    this.onDeath(fault);
  }

  private receive(reply: Reply<Answer>): void {
    this.silence = 0;
    if ("fault" in reply) {
      this.end(reply.fault);
    } else if ("lock" in reply) {
      navigator.locks.request(reply.lock, () => this.end("the browser ended it")).catch(() => {});
    } else {
      this.waiting.get(reply.id)?.(reply.answer);
      this.waiting.delete(reply.id);
    }
  }
}
