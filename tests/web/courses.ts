// Every course under samples/, read from disk so that a new lesson is tested without being listed,
// and the core to run them in.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Gives, Op, Takes } from "../../wasm/api.ts";
import { instantiate, Session } from "../../wasm/binding.ts";
import { readCourse } from "../../web/formats/course.ts";
import { readShipped } from "../../web/tools/shipped.ts";

const glue = await import(pathToFileURL(resolve("build/wasm/scopewalk.mjs")).href);
const core = await instantiate(glue.default, readFileSync("build/wasm/scopewalk.wasm"));

/** Gives a function that asks a new session of the core, and throws if that declines. */
export function openSession() {
  const session = new Session(core);
  return <O extends Op>(op: O, takes: Takes<O>): Gives<O> => {
    const answer = session.request(op, takes);
    if ("error" in answer) throw new Error(String(answer.error));
    return answer;
  };
}

export const shipped = readShipped(new Session(core));

export const courses = shipped.languages.map((language) => readCourse(language, shipped.samples));
