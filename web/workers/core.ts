// Sessions of the core, as the page sees them. Those in the first language share one worker and the
// rest another, each with a core that has only their languages. A worker is started when it is
// first needed, and again after it has died.

import firstUrl from "scopewalk:core-first-binary";
import othersUrl from "scopewalk:core-others-binary";
import shipped from "scopewalk:languages";
import { signal } from "@preact/signals";
import type { Gives, Op, Takes } from "../../wasm/api.ts";
import { Channel } from "./channel.ts";
import type { CoreQuestion } from "./core.worker.ts";
import workerUrl from "./core.worker.ts?worker&url";

/** Set anew each time that a worker dies, taking its sessions with it. */
export const coreDeath = signal<{ fault: string; onPurpose: boolean }>();

const interrupted = "it was stopped";
const binaries = { first: firstUrl, others: othersUrl };
type CoreChannel = Channel<CoreQuestion, object>;
const channels = new Map<keyof typeof binaries, CoreChannel>();
let opened = 0;

/** Either core can answer what is in no language. */
function channelFor(takes: object): CoreChannel {
  const isFirst =
    "language" in takes ? takes.language === shipped.languages[0]?.id : !channels.has("others");
  const core = isFirst ? "first" : "others";
  let channel = channels.get(core);
  if (channel && !channel.fault) return channel;
  channel = new Channel(core, workerUrl, binaries[core], (fault) => {
    coreDeath.value = { fault, onPurpose: fault === interrupted };
  });
  channels.set(core, channel);
  return channel;
}

/** Ends a worker that is deep in one request, which is the only way to interrupt that. */
export function interruptIfStuck(): void {
  for (const channel of channels.values()) if (channel.isStuck) channel.end(interrupted);
}

/** It keeps to the language of its first request. */
export class CoreSession {
  /** Why the core last declined a request. */
  refusal: string | undefined;

  private channel: CoreChannel | undefined;
  private readonly session = opened++;
  private closed = false;

  /** Gives `undefined` if the core declines, or if the session is gone before the answer comes. */
  async ask<O extends Op>(op: O, takes: Takes<O>): Promise<Gives<O> | undefined> {
    if (this.closed) return undefined;
    this.channel ??= channelFor(takes);
    const answer = await this.channel.ask({ session: this.session, op, takes });
    if (!answer || this.closed) return undefined;
    if (!("error" in answer)) return answer as Gives<O>;
    this.refusal = String(answer.error);
    return undefined;
  }

  close(): void {
    this.closed = true;
    this.channel?.ask({ close: this.session });
  }
}
