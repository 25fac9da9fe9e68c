// Sessions of the core, as the page sees them. They share one worker, which is started when it is
// first needed and again after it has died.

import binaryUrl from "scopewalk:core-binary";
import { signal } from "@preact/signals";
import type { Gives, Op, Takes } from "../../wasm/api.ts";
import { Channel } from "./channel.ts";
import type { CoreQuestion } from "./core.worker.ts";
import workerUrl from "./core.worker.ts?worker&url";

/** Set anew each time that the worker dies, taking every session with it. */
export const coreDeath = signal<{ fault: string; onPurpose: boolean }>();

const interrupted = "it was stopped";
let channel: Channel<CoreQuestion, object> | undefined;
let opened = 0;

function liveChannel(): Channel<CoreQuestion, object> {
  if (channel && !channel.fault) return channel;
  channel = new Channel(workerUrl, binaryUrl, (fault) => {
    coreDeath.value = { fault, onPurpose: fault === interrupted };
  });
  return channel;
}

/** Ends the worker if it is deep in one request, which is the only way to interrupt that. */
export function interruptIfStuck(): void {
  if (channel?.isStuck) channel.end(interrupted);
}

export class CoreSession {
  /** Why the core last declined a request. */
  refusal: string | undefined;

  private readonly channel = liveChannel();
  private readonly session = opened++;
  private closed = false;

  /** Gives `undefined` if the core declines, or if the session is gone before the answer comes. */
  async ask<O extends Op>(op: O, takes: Takes<O>): Promise<Gives<O> | undefined> {
    if (this.closed) return undefined;
    const answer = await this.channel.ask({ session: this.session, op, takes });
    if (!answer || this.closed) return undefined;
    if (!("error" in answer)) return answer as Gives<O>;
    this.refusal = String(answer.error);
    return undefined;
  }

  close(): void {
    this.closed = true;
    this.channel.ask({ close: this.session });
  }
}
