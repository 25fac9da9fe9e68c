// Runs the core, away from the page's thread. It holds sessions by number and passes requests on.

import first from "scopewalk:core-first";
import others from "scopewalk:core-others";
import type { Op, Takes } from "../../wasm/api.ts";
import { instantiate, Session } from "../../wasm/binding.ts";
import { answerWith } from "./answering.ts";

export type CoreQuestion = { session: number; op: Op; takes: Takes<Op> } | { close: number };

answerWith(async (binary) => {
  const core = await instantiate(self.name === "first" ? first : others, binary);
  const sessions = new Map<number, Session>();

  return (question: CoreQuestion): object => {
    if ("close" in question) {
      sessions.get(question.close)?.close();
      sessions.delete(question.close);
      return {};
    }
    const session = sessions.get(question.session) ?? new Session(core);
    sessions.set(question.session, session);
    return session.request(question.op, question.takes);
  };
});
