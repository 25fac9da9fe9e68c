// Packs text into `<base64url of zlib>.<its length>`. The length comes last so that a link that was
// cut short can be told from one that was changed, and so that it ends in a digit, which mail and
// chat programs do not mistake for punctuation.

import { fromBase64, toBase64 } from "./base64.ts";

/** A link that cannot be opened. The message is written for the person who followed it. */
export class LinkError extends Error {}

export const linkLimit = 4 * 1024 * 1024;

export const cutShort = () =>
  new LinkError("This link is damaged: it was cut short. Ask for the whole of it.");
export const damaged = () => new LinkError("This link is damaged, so it cannot be opened.");
export const tooLarge = () => new LinkError("This is over the limit of 4 MiB for a link.");

export async function pack(text: string): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > linkLimit) throw tooLarge();
  const deflated = new Response(plain.stream().pipeThrough(new CompressionStream("deflate")));
  const body = toBase64(new Uint8Array(await deflated.arrayBuffer()))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  return `${body}.${body.length}`;
}

export async function unpack(packed: string): Promise<string> {
  const [, body = "", length = ""] = /^([\w-]*)(?:\.(\d*))?$/.exec(packed) ?? fail(damaged());
  if (Number(length) !== body.length || body === "") {
    throw String(body.length).startsWith(length) ? cutShort() : damaged();
  }
  try {
    return await inflate(fromBase64(body.replaceAll("-", "+").replaceAll("_", "/")));
  } catch (error) {
    throw error instanceof LinkError ? error : damaged();
  }
}

/** Feeds the inflater a little at a time, so that a hostile link is dropped before it is large. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const piece = 1024;
  let at = 0;
  const reader = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, at + piece));
      else controller.close();
      at += piece;
    },
  })
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();

  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > linkLimit) {
      await reader.cancel();
      throw tooLarge();
    }
    text += decoder.decode(next.value, { stream: true });
  }
  return text + decoder.decode();
}

function fail(error: Error): never {
  throw error;
}
