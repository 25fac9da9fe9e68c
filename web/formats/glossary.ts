// A language's glossary: its terms, and where a sentence uses them. samples/README.md has the format.

import { cleanText } from "./work.ts";

export interface Term {
  name: string;
  /** Every way in which it is written, the name first. */
  forms: string[];
  meaning: string;
}

export interface Use {
  term: Term;
  from: number;
  to: number;
}

export class Glossary {
  private readonly unsorted: Term[];
  private readonly byForm = new Map<string, Term>();
  private readonly pattern: RegExp | undefined;

  /** An entry in a later text replaces one of the same name in an earlier. */
  constructor(...texts: string[]) {
    const byName = new Map(texts.flatMap(readTerms).map((term) => [term.name, term]));
    this.unsorted = [...byName.values()];
    for (const term of this.unsorted) {
      // A form may start a sentence. No other change of case is allowed, or `P` would match `p`.
      for (const form of term.forms) this.byForm.set(form, term).set(capitalised(form), term);
    }
    // The longest first, so that "scope graph" is not taken for "scope".
    const forms = [...this.byForm.keys()].sort((a, b) => b.length - a.length).map(escaped);
    const letter = String.raw`[\p{L}\p{N}_-]`;
    if (forms.length > 0) {
      this.pattern = new RegExp(`(?<!${letter})(?:${forms.join("|")})(?!${letter})`, "gu");
    }
  }

  /** In alphabetical order. The first comparison loads tables, which starting should not wait for. */
  get terms(): Term[] {
    return this.unsorted.toSorted((a, b) => sortKey(a).localeCompare(sortKey(b), "en"));
  }

  find(form: string): Term | undefined {
    return this.byForm.get(form);
  }

  usesIn(text: string): Use[] {
    if (!this.pattern) return [];
    return [...text.matchAll(this.pattern)].flatMap(({ 0: form, index: from }) => {
      const term = this.find(form);
      return term ? [{ term, from, to: from + form.length }] : [];
    });
  }
}

function readTerms(text: string): Term[] {
  const lines = cleanText(text)
    .replace(/\n[ \t]+(?=\S)/g, " ")
    .split("\n");
  return lines.flatMap((line) => {
    const [, head, meaning] = /^([^#:][^:]*):\s*(\S.*)$/.exec(line) ?? [];
    const forms = (head?.split(",") ?? []).map((form) => form.trim()).filter(Boolean);
    return forms[0] && meaning ? [{ name: forms[0], forms, meaning: meaning.trim() }] : [];
  });
}

const sortKey = ({ name }: Term) => name.replace(/^the /, "");
const capitalised = (form: string) => form.charAt(0).toUpperCase() + form.slice(1);
const escaped = (form: string) => form.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
