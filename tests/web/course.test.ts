// Holds every course to what it promises: terms are explained before they are used, each note has
// its step, and each exercise is open at first and can be solved.

import { signal } from "@preact/signals";
import { describe, expect, test } from "vitest";
import type { Op, SourceFile, Takes } from "../../wasm/api.ts";
import { basisOf } from "../../web/formats/basis.ts";
import type { Course } from "../../web/formats/course.ts";
import { findFault, type Mending, solved } from "../../web/formats/exercise.ts";
import { Glossary, type Term } from "../../web/formats/glossary.ts";
import type { Lesson } from "../../web/formats/lesson.ts";
import { readProse } from "../../web/formats/prose.ts";
import { placeNotes } from "../../web/state/note-steps.ts";
import { courses, openSession, shipped } from "./courses.ts";

function run({ work }: Lesson, files: SourceFile[] = work.files, own = work.definition) {
  const ask = openSession();
  const { language, policy } = work;
  const definition = own ?? shipped.definitions.get(language);
  const program = { language, files, definition, policy, builtins: false };
  let status = ask("load", program);
  while (status.state === "running") status = ask("run", { fuel: 20_000 });
  const view = (step: number) => ask("view", { step, showAll: false, pinned: [], opened: [] });
  const output = status.steps > 0 ? view(status.steps - 1).output : "";
  const recording = {
    program,
    steps: signal(status.steps),
    ask: async <O extends Op>(op: O, takes: Takes<O>) => ask(op, takes),
  };
  return {
    attempt: { files, definition, output, error: status.diagnostics[0] },
    view,
    notes: () => placeNotes(recording, work.notes),
  };
}

/** All that a lesson says, in the order in which a student meets it. */
async function readingOrder(lesson: Lesson): Promise<string[]> {
  const { title, goal, exercise } = lesson.work;
  const notes = (await run(lesson).notes()).map(({ note }) => note);
  const [told, held] = [notes.filter(({ asks }) => !asks), notes.filter(({ asks }) => asks)];
  // The goal stands right under the headings, so it may be the one to explain their terms.
  const headings = [goal, lesson.chapter, title];
  return [...headings, ...told.map(({ text }) => text), exercise, ...held.map(({ text }) => text)];
}

function faultsOfWording(texts: string[], glossary: Glossary, known: Set<Term>): string[] {
  const faults: string[] = [];
  for (const piece of texts.flatMap((text) => readProse(text, glossary))) {
    if (piece.kind === "text" && piece.text.includes("**"))
      faults.push(`no such term: ${piece.text}`);
    if (piece.kind !== "term") continue;
    if (piece.explained === known.has(piece.term)) {
      faults.push(`${piece.text} is ${piece.explained ? "explained again" : "not explained yet"}`);
    }
    if (piece.explained) known.add(piece.term);
  }
  return faults;
}

test("the check of wording finds each kind of fault", () => {
  const glossary = new Glossary("heir, heirs: One.\ntrait: Two.");
  const texts = ["Heirs, and `trait`.", "An **heir**; an heir.", "An **heir**, a **mixin**"];
  expect(faultsOfWording(texts, glossary, new Set())).toEqual([
    "Heirs is not explained yet",
    "heir is explained again",
    "no such term: , a **mixin**",
  ]);
});

describe.each(courses.map((course) => [course.language.id, course] as const))("%s", (_, course) => {
  test("explains each term once, before it is used", async () => {
    const known = new Set<Term>();
    const faults: string[] = [];
    for (const lesson of course.lessons) {
      const found = faultsOfWording(await readingOrder(lesson), course.glossary, known);
      faults.push(...found.map((fault) => `${lesson.id}: ${fault}`));
    }
    expect(faults).toEqual([]);
    // It runs the whole course, and a busy machine is not a failure.
  }, 60_000);

  test("starts a chapter, and tells its lessons apart", () => {
    const { lessons } = course;
    expect(lessons[0]?.chapter).toBeTruthy();
    expect(new Set(lessons.map(({ id }) => id)).size).toBe(lessons.length);
    expect(new Set(lessons.map(({ work }) => work.title)).size).toBe(lessons.length);
  });

  test.each(course.lessons.map((lesson) => [lesson.id, lesson] as const))(
    "%s",
    async (_, lesson) => {
      const { work, exercise } = lesson;
      expect([work.title, work.goal, work.exercise]).not.toContain("");
      const original = run(lesson);
      const { output, error } = original.attempt;
      expect({ output: output.split("\n").slice(0, -1), error: error?.code }).toEqual(
        lesson.expected,
      );
      const placed = await original.notes();
      const lost = work.notes.filter((note) => !placed.some((each) => each.note === note));
      expect(lost, "notes without a step").toEqual([]);
      expect(new Set(placed.map(({ step }) => step)).size, "steps with a note").toBe(placed.length);
      expect(placed[0]?.step, "the opening step").toBeGreaterThan(0);
      expect(placed[0]?.note.asks, "opens on its question").toBeUndefined();

      const asked = placed.filter(({ note }) => note.asks);
      if (exercise?.kind === "question") {
        expect(asked, "one question, after every note").toEqual(placed.slice(-1));
        const candidates = original.view(asked[0]?.step ?? 0).lookup?.candidates ?? [];
        const places = candidates.map(({ span, line }) => `${span?.file}:${line}`);
        expect(new Set(places).size, "answers").toBeGreaterThan(1);
        expect(candidates.find(({ fate }) => fate === "chosen")?.span).toMatchObject(
          exercise.answer,
        );
      } else {
        if (!exercise) throw new Error("it has no exercise");
        expect(asked).toEqual([]);
        const faultIn = ({ attempt }: typeof original) =>
          findFault(exercise, attempt, course.language.syntax, shipped.notations);
        expect(faultIn(original), "at first").toBeDefined();
        const mended = run(
          lesson,
          solved(work.files, exercise.solution),
          work.definition && solved(work.definition, exercise.solution),
        );
        expect(mended.attempt.error?.message).toBeUndefined();
        expect(faultIn(mended)).toBeUndefined();
      }
    },
  );
});

describe("Grace's course", () => {
  const { lessons, glossary } = courses[0] as Course;
  const linesOf = ({ work }: Lesson) => work.files[0]?.text.trimEnd().split("\n").length ?? 0;

  test("starts with five lines, and has four programs of a realistic size", () => {
    expect(linesOf(lessons[0] as Lesson)).toBe(5);
    expect(lessons.map(linesOf).filter((lines) => lines >= 30 && lines <= 60)).toHaveLength(4);
  });

  test("explains the words that a programmer in Java or Python would not know", async () => {
    const known = new Set<Term>();
    for (const lesson of lessons) faultsOfWording(await readingOrder(lesson), glossary, known);
    const words =
      "scope,declaration,reference,path,P,L,I edge,request,receiver,heir,fresh,well formed,trait,class,the paper";
    expect(words.split(",").filter((word) => !known.has(glossary.find(word) as Term))).toEqual([]);
  });

  test("has no exercise that printing the wanted lines would solve", () => {
    for (const lesson of lessons) {
      if (lesson.exercise?.kind !== "mending") continue;
      const text = lesson.exercise.output.map((line) => `print "${line}"\n`).join("");
      const { attempt } = run(lesson, [{ name: "main.grace", text }]);
      expect(attempt.error).toBeUndefined();
      expect(findFault(lesson.exercise, attempt, (courses[0] as Course).language.syntax)).toMatch(
        /^Keep/,
      );
    }
  });
});

describe("Statix's course", () => {
  const { lessons } = courses.find(({ language }) => language.id === "statix") as Course;
  const lesson = (slug: string) => lessons.find(({ id }) => id === `statix/${slug}`) as Lesson;

  test("ties a note under a query to the lookup of a name in the input term", async () => {
    const { notes, view } = run(lesson("let"));
    const lookups = (await notes()).filter(({ note }) => note.at.kind === "lookup");
    expect(lookups.map(({ note }) => note.at.file)).toEqual(["main.mstx", "main.mstx"]);
    expect(lookups.map(({ step }) => view(step).span)).toMatchObject([
      { file: "let.aterm", line: 3 },
      { file: "let.aterm", line: 4 },
    ]);
  });

  test("shows a contradiction being accepted when queries do not wait", () => {
    const original = lesson("asking-too-early");
    const naive = run({ ...original, work: { ...original.work, policy: original.work.contrast } });
    expect(run(original).attempt.error?.code).toBe("unsatisfied");
    expect(naive.attempt.output).toMatch(/^satisfied$/m);
  });

  test("has the edge that it invites students to try refused", () => {
    const original = lesson("permission-to-extend");
    const [invited] = /declare\(found, .*?\)\)/.exec(original.work.exercise) ?? [];
    const files = original.work.files.map(({ name, text }) => ({
      name,
      text: text.replace("new user,", `${invited}, new user,`),
    }));
    expect(run(original, files).attempt.error?.code).toBe("permission");
  });
});

describe("Make a language", () => {
  const course = courses.find(({ language }) => language.id === "own") as Course;
  const has = (extension: string) => (lesson: Lesson) =>
    lesson.work.definition?.some(({ name }) => name.endsWith(extension));
  const [lessons, language] = [course.lessons.filter(has(".mstx")), course.language];
  const mendingOf = ({ exercise }: Lesson) => exercise as Mending;
  const solvedDefinition = (lesson: Lesson) =>
    solved(lesson.work.definition ?? [], mendingOf(lesson).solution);
  const lesson = (slug: string) => lessons.find(({ id }) => id === `own/${slug}`) as Lesson;
  const edited = (files: SourceFile[], old: string, fresh: string) => {
    expect(files.map(({ text }) => text).join()).toContain(old);
    return files.map(({ name, text }) => ({ name, text: text.replace(old, fresh) }));
  };
  const faultWith = (lesson: Lesson, definition: SourceFile[], files = lesson.work.files) => {
    const { attempt } = run(lesson, files, definition);
    return findFault(mendingOf(lesson), attempt, language.syntax, shipped.notations);
  };

  test("starts in NaBL, and its first chapter ends with running the language", () => {
    const first = course.lessons.slice(
      0,
      course.lessons.findIndex(({ chapter }, index) => chapter && index > 0),
    );
    expect(first.map(has(".nab"))).toEqual([true, true, true, true, true]);
    expect(first.map(has(".ds"))).toEqual([false, false, false, true, true]);
  });

  test("has six steps in Statix-core, each of which starts from all of the one before, solved", () => {
    expect(lessons).toHaveLength(6);
    const words = (files: SourceFile[] = []) =>
      files.flatMap(({ text }) => text.match(/\w+/g) ?? []);
    for (const [index, next] of lessons.slice(1).entries()) {
      const grown = words(next.work.definition);
      let at = 0;
      const lost = words(solvedDefinition(lessons[index] as Lesson)).find((word) => {
        at = grown.indexOf(word, at) + 1;
        return at === 0;
      });
      expect(lost, next.id).toBeUndefined();
    }
  });

  test("ends with a language in which every step's program comes out right", () => {
    const last = solvedDefinition(lessons.at(-1) as Lesson);
    expect(lessons.map((each) => faultWith(each, last))).toEqual(lessons.map(() => undefined));
  });

  test("does not take a changed program, or a check that was deleted, for a solution", () => {
    const { files, definition = [] } = lesson("priorities").work;
    const bracketed = edited(files, "1 + 2", "(1 + 2)");
    expect(faultWith(lesson("priorities"), definition, bracketed)).toMatch(/^Keep the program/);
    const lax = edited(definition, "typeOf(s, a, NUM()), typeOf(s, b, NUM())", "true");
    expect(faultWith(lesson("priorities"), lax)).toMatch(/^Keep `Add/);
  });

  test.each([
    ["keywords", "Exp.False = <false>", ""],
    ["keywords", "| False() -> type == BOOL()", ""],
    [
      "functions",
      "new inner, inner -[ `P ]-> s,\n      declare(inner, x, from)",
      "new inner, declare(inner, x, from)",
    ],
    ["modules", "`D < `P, `I < `P", "`D < `P"],
    ["modules", "`I < `P", "`P < `I"],
  ])("does not take half a solution of %s, without %j", (slug, old, fresh) => {
    const half = edited(solvedDefinition(lesson(slug)), old, fresh);
    expect(faultWith(lesson(slug), half)).toMatch(/^The program stops with `error\[(?!syntax)/);
  });
});

test("a lesson that points to another names one that is there", () => {
  const lessons = courses.flatMap((course) => course.lessons);
  const named = lessons.flatMap(({ see }) => see?.id ?? []);
  expect(named).toContain("grace/ambiguity");
  expect(named.filter((id) => !lessons.some((lesson) => lesson.id === id))).toEqual([]);
});

test("a note's basis changes with the code and the rules, and with nothing else", () => {
  const { language } = courses[0] as Course;
  const basis = (text: string, ...policy: string[]) =>
    basisOf({ files: [{ name: "main.grace", text }], policy }, language);
  const original = basis("print(1)\n");
  // Links hold this, so a release that changed it would cast doubt on every note in them.
  expect(original).toBe("2jiv7g");
  expect(basis("\n// A remark.\nprint(1)  ", "paper", "ambiguity=error")).toBe(original);
  expect(basis("print(2)\n")).not.toBe(original);
  expect(basis("print(1)\n", "ambiguity=lexical")).not.toBe(original);
});

test("every lesson that a released link can name is still there", () => {
  const released = {
    grace: `nested-scopes fields constructor canonical-names closures members-shadow outer
      locals-may-not-shadow confidential overriding parent-expression two-parents trait-conflict
      alias-and-exclude up-or-out ambiguity two-halves no-capture construction-order build-mode
      not-fresh redeclared-field modules the-dialect your-own-dialect when-names-are-checked`,
    lmr: `constraints lexical-scope imports field-access with transitive-imports includes
      imports-that-depend-on-each-other`,
    pcf: "names-then-types call-by-name factorial lexical-or-dynamic every-error",
    prototypes:
      "counter doors two-chains lexical-or-dynamic changing-prototype this-is-not-inherited",
    scopes: `lexical-scope non-transitive-imports transitive-imports includes three-kinds-of-import
      the-search seen-imports`,
  };
  const ids = Object.entries(released).flatMap(([language, slugs]) =>
    slugs.split(/\s+/).map((slug) => `${language}/${slug}`),
  );
  const present = courses.flatMap(({ lessons }) => lessons.map(({ id }) => id));
  expect(ids.filter((id) => !present.includes(id))).toEqual([]);
});
