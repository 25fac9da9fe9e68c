// Runs the core, away from the page's thread. It holds sessions by number and passes requests on.

import factory from "scopewalk:core";
import type { Op, Takes } from "../../wasm/api.ts";
import { type CoreModule, instantiate, Session } from "../../wasm/binding.ts";
import { answerWith } from "./answering.ts";

export type CoreQuestion =
  { binary: ArrayBuffer } | { session: number; op: Op; takes: Takes<Op> } | { close: number };

const sessions = new Map<number, Session>();

// Questions may come before the binary does. They wait here, in order.
let supply: (core: Promise<CoreModule>) => void;
const ready = new Promise<CoreModule>((resolve) => {
  supply = resolve;
});

answerWith(async (question: CoreQuestion): Promise<object> => {
  if ("binary" in question) supply(instantiate(factory, question.binary));
  const core = await ready;

  if ("close" in question) {
    sessions.get(question.close)?.close();
    sessions.delete(question.close);
  } else if ("op" in question) {
    const session = sessions.get(question.session) ?? new Session(core);
    sessions.set(question.session, session);
    return session.request(question.op, question.takes);
  }
  return {};
});
