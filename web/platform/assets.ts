// The files that the page loads after itself. The site fetches them. The single-file build, which
// cannot fetch from disk, carries each as base64 in an element that tools/single-file.ts adds.

import { fromBase64 } from "../formats/base64.ts";

function embedded(url: string): Uint8Array<ArrayBuffer> | undefined {
  const element = document.getElementById(`asset:${url.split("/").pop()}`);
  return element ? fromBase64(element.textContent ?? "") : undefined;
}

export const isSingleFile = document.querySelector("script[id^='asset:']") !== null;

export async function loadAsset(url: string, signal?: AbortSignal): Promise<ArrayBuffer> {
  const bytes = embedded(url);
  if (bytes) return bytes.buffer;
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.arrayBuffer();
}

const blobUrls = new Map<string, string>();

/** An address for the file that works in this build. */
export function assetUrl(url: string, type: string): string {
  const bytes = blobUrls.has(url) ? undefined : embedded(url);
  if (bytes) blobUrls.set(url, URL.createObjectURL(new Blob([bytes], { type })));
  return blobUrls.get(url) ?? url;
}
