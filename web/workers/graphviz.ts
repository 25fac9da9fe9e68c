// Graphviz, as the page sees it. It is half of what the site weighs, so nothing waits for it but the picture.

import binaryUrl from "scopewalk:graphviz-binary";
import type { Diagram } from "../../wasm/api.ts";
import type { Layout } from "../graph/layout.ts";
import { Channel } from "./channel.ts";
import type { LayoutQuestion } from "./layout.worker.ts";
import workerUrl from "./layout.worker.ts?worker&url";

let channel: Channel<LayoutQuestion, Layout | string> | undefined;

/** Starts the worker, unless one is alive. */
export function startGraphviz(): Channel<LayoutQuestion, Layout | string> {
  if (!channel || channel.fault) channel = new Channel("graphviz", workerUrl, binaryUrl);
  return channel;
}

/** Gives `undefined` if Graphviz fails. */
export async function layOut(diagram: Diagram): Promise<Layout | undefined> {
  const answer = await startGraphviz().ask({ diagram, format: "layout" });
  return typeof answer === "object" ? answer : undefined;
}

export async function writeDot(diagram: Diagram): Promise<string | undefined> {
  const answer = await startGraphviz().ask({ diagram, format: "dot" });
  return typeof answer === "string" ? answer : undefined;
}
