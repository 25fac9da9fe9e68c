// Highlighting for any language, from the short description of its syntax that the core gives.

import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { highlightCode, tags } from "@lezer/highlight";
import type { Syntax } from "../../wasm/api.ts";
import {
  indentationOf,
  justClosed,
  type Margins,
  passBlankLine,
  passCharacter,
  startLine,
} from "./indentation.ts";

type Quotes = Syntax["strings"][number] & { isComment?: boolean };

/** What is open, innermost last: a comment, strings, and the braces of interpolations within them. */
type Nesting = (Quotes | "brace")[];

interface Reading {
  open: Nesting;
  margins: Margins;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "token-keyword" },
  { tag: [tags.atom, tags.number], class: "token-atom" },
  { tag: tags.labelName, class: "token-label" },
  { tag: tags.string, class: "token-string" },
  { tag: tags.comment, class: "token-comment" },
]);

/** A pattern for one character of a name. */
export function nameCharacter({ nameCharacters = "" }: Syntax): string {
  return `[\\p{L}\\p{M}\\p{N}${nameCharacters.replace(/[\\\]^-]/g, "\\$&")}]`;
}

export function highlighting(syntax: Syntax): Extension {
  return [languageOf(syntax), syntaxHighlighting(colours)];
}

/** Longer text outside the editor is left plain, since all of it would be coloured at once. */
const longestColoured = 20_000;

/** Text in coloured pieces, for showing outside the editor. */
export function highlighted(source: string, syntax: Syntax): { text: string; className: string }[] {
  if (source.length > longestColoured) return [{ text: source, className: "" }];
  const pieces: { text: string; className: string }[] = [];
  const put = (text: string, className = "") => pieces.push({ text, className });
  highlightCode(source, languageOf(syntax).parser.parse(source), colours, put, () => put("\n"));
  return pieces;
}

function languageOf(syntax: Syntax): StreamLanguage<Reading> {
  const name = new RegExp(`^${nameCharacter(syntax)}+`, "u");
  const { strings, blockComment } = syntax;
  const comments = blockComment ? [{ ...blockComment, multiline: true, isComment: true }] : [];
  // Three quotation marks must not be taken for one.
  const allQuotes: Quotes[] = [...strings, ...comments].sort(
    (a, b) => b.open.length - a.open.length,
  );

  const code = (stream: StringStream, { open, margins }: Reading): string | null => {
    if (stream.eatSpace()) return null;
    if (syntax.lineComments.some((mark) => stream.match(mark))) {
      stream.skipToEnd();
      return "comment";
    }
    const quotes = allQuotes.find((each) => stream.match(each.open));
    if (quotes) {
      open.push(quotes);
      return tokenOf(quotes);
    }
    if (syntax.labelMark && stream.match(syntax.labelMark)) {
      stream.match(name);
      return "labelName";
    }
    if (stream.match(/^\d\w*(\.\d\w*)?/)) return "number";
    if (stream.match(name)) {
      if (syntax.keywords.includes(stream.current())) return "keyword";
      return syntax.atoms.includes(stream.current()) ? "atom" : null;
    }
    const character = stream.next() || "";
    if (open.length === 0) passCharacter(margins, character, stream.indentUnit);
    if (open.length > 0 && character === "{") open.push("brace");
    if (character === "}") open.pop();
    return null;
  };

  return StreamLanguage.define<Reading>({
    startState: () => ({ open: [], margins: { statement: 0 } }),
    copyState: ({ open, margins }) => ({ open: [...open], margins: { ...margins } }),
    token(stream, reading) {
      const { open, margins } = reading;
      if (stream.sol()) startLine(margins, stream);
      // A string that was left open ends with its line, so a missing quote colours only that line.
      const outermost = open[0];
      if (stream.sol() && outermost !== "brace" && !outermost?.multiline) open.length = 0;
      const inside = open.at(-1);
      return inside && inside !== "brace" ? quoted(stream, open, inside) : code(stream, reading);
    },
    blankLine: ({ margins }, unit) => passBlankLine(margins, unit),
    indent: ({ open: [outermost], margins }, line) =>
      outermost !== "brace" && outermost?.multiline ? null : indentationOf(line, margins),
    languageData: { commentTokens: { line: syntax.lineComments[0] }, indentOnInput: justClosed },
  });
}

function quoted(stream: StringStream, open: Nesting, quotes: Quotes): string | null {
  if (quotes.interpolates && stream.eat("{")) {
    open.push("brace");
    return null;
  }
  while (!stream.eol() && !(quotes.interpolates && stream.peek() === "{")) {
    if (stream.match(quotes.close)) {
      open.pop();
      break;
    }
    // Between square brackets, a pair of them is a part of the text.
    if (quotes.close === "]" && stream.match(/^\[[^\]]*\]/)) continue;
    if (stream.next() === "\\" && quotes.escapes) stream.next();
  }
  return tokenOf(quotes);
}

function tokenOf({ isComment }: Quotes): string {
  return isComment ? "comment" : "string";
}
