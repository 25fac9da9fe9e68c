// Reads and writes the URL fragment, in its packed and plain forms. docs/formats.md is the contract:
// whatever `writeLink` has ever written, `readLink` must go on reading.

import type { Anchor, Breakpoint, Drawing } from "../../wasm/api.ts";
import { cutShort, damaged, LinkError, linkLimit, pack, tooLarge, unpack } from "./packing.ts";
import { splitPolicy } from "./policy.ts";
import {
  cleanText,
  readAnchor,
  readCount,
  readList,
  readObject,
  readText,
  readWork,
  type Work,
} from "./work.ts";

/** A version of a definition other than the one that is being edited. */
export type Version = "original" | "pinned";

/** How a piece of work is being looked at. */
export interface Viewpoint {
  anchor?: Anchor;
  step?: number;
  /** The policy of the second run, when comparing. */
  compare?: string[];
  /** The definition of the second run, if it is not the first one's. */
  against?: Version;
  /** Whether the definition's editor is shown. Without it, the work decides. */
  editing?: boolean;
  /** The tab that is open there. */
  tab?: string;
  predict?: boolean;
  builtins?: boolean;
  showAll?: boolean;
  /** Without one, the language's first. */
  drawing?: Drawing;
  breakpoints?: Breakpoint[];
}

export type Link = { viewpoint: Viewpoint } & (
  | { form: "packed"; work: Work }
  | {
      form: "code";
      language?: string;
      code: string;
      /** A full stop was taken off its end. */
      stopped?: boolean;
      policy?: string[];
    }
  | { form: "sample"; id: string; policy?: string[] }
);

export async function writeLink(work: Work, viewpoint: Viewpoint): Promise<string> {
  return `v1=${await pack(JSON.stringify({ work, viewpoint }))}`;
}

export function isEmbedded(fragment: string): boolean {
  return splitFragment(fragment).get("embed") === "1";
}

/** Gives nothing if the fragment names no program. Throws a `LinkError` if it is damaged. */
export async function readLink(fragment: string): Promise<Link | undefined> {
  const fields = splitFragment(fragment);
  const field = (key: string) => {
    const value = fields.get(key);
    return value === undefined ? undefined : percentDecode(value);
  };

  const packed = field("v1");
  if (packed !== undefined) return readPacked(await unpack(packed));
  if ([...fields.keys()].some((key) => /^v\d+$/.test(key) && fields.get(key))) {
    throw new LinkError("This link was made by a newer Scopewalk. Reload the page to update.");
  }

  const policies = (key: string) => (fields.has(key) ? splitPolicy(field(key) ?? "") : undefined);
  const step = field("step");
  const viewpoint: Viewpoint = {
    step: step && /^\d+$/.test(step) ? Number(step) : undefined,
    compare: policies("compare"),
    editing: fields.has("edit") ? field("edit") === "1" : undefined,
    predict: field("predict") === "1",
    drawing: readDrawing(field("drawing")),
  };
  const policy = policies("policy");
  const id = field("sample");
  if (id !== undefined) return { form: "sample", id, policy, viewpoint };

  const code = field("code") ?? (fields.has("lang") ? "" : undefined);
  if (code !== undefined) {
    if (new TextEncoder().encode(code).length > linkLimit) throw tooLarge();
    // Whether a last full stop is the program's or a sentence's depends on the language.
    const text = cleanText(code);
    const stopped = fields.get("code")?.endsWith(".");
    return {
      form: "code",
      language: field("lang"),
      code: stopped ? text.slice(0, -1) : text,
      stopped,
      policy,
      viewpoint,
    };
  }
  if ([...fields.keys()].some((key) => key !== "embed")) throw damaged();
  return undefined;
}

function readPacked(json: string): Link {
  try {
    const { work, viewpoint } = readObject(JSON.parse(json));
    return { form: "packed", work: readWork(work), viewpoint: readViewpoint(viewpoint ?? {}) };
  } catch {
    throw damaged();
  }
}

function readViewpoint(value: unknown): Viewpoint {
  const fields = readObject(value);
  return {
    anchor: fields.anchor === undefined ? undefined : readAnchor(fields.anchor),
    compare: fields.compare === undefined ? undefined : readList(fields.compare, readText),
    against: (["original", "pinned"] as const).find((version) => version === fields.against),
    editing: typeof fields.editing === "boolean" ? fields.editing : undefined,
    tab: typeof fields.tab === "string" ? fields.tab : undefined,
    predict: fields.predict === true,
    builtins: fields.builtins === true,
    showAll: fields.showAll === true,
    // A packed link that names none was made in Scopes, and its notes may speak of circles.
    drawing: readDrawing(fields.drawing) ?? "scopes",
    breakpoints: readList(fields.breakpoints, (item) => {
      const { file, line } = readObject(item);
      return { file: readText(file), line: readCount(line) };
    }),
  };
}

export function readDrawing(value: unknown): Drawing | undefined {
  return value === "objects" || value === "scopes" ? value : undefined;
}

/** Splits `a=1&b=2`, first undoing what a mail or chat program may have done to it. */
function splitFragment(fragment: string): Map<string, string> {
  let text = fragment.replace(/^#/, "");
  // Encoded as a whole, perhaps twice: then even the first `=` is hidden.
  while (/^\w+%(25){0,2}3D/i.test(text)) {
    text = text.replace(/%([0-7][0-9a-f])/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  }

  const fields = new Map<string, string>();
  for (const pair of text.split(/&(?:amp;)?/).filter(Boolean)) {
    const [key = "", ...rest] = pair.split("=");
    // A sentence's punctuation may be stuck to the end. A program may itself end in a bracket.
    const stuck = /(?:[.,;:!?)\]>'"]|%2E|%29|%3E|%22|%20){1,4}$/i;
    const value = rest.join("=");
    fields.set(key, key === "code" ? value : value.replace(stuck, ""));
  }
  return fields;
}

function percentDecode(value: string): string {
  // Several escapes, every one of them an escaped escape: it was encoded a second time on the way.
  const twice = !/%(?!25[0-9a-f]{2})/i.test(value) && value.indexOf("%") < value.lastIndexOf("%");
  try {
    return decodeURIComponent(twice ? decodeURIComponent(value) : value);
  } catch {
    throw /%[0-9a-f]{0,2}$/i.test(value) ? cutShort() : damaged();
  }
}
