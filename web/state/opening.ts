// Opens work: from the address, a lesson, a draft, or nothing. Each opening is an entry in the
// browser's history, so Back returns to what was there before.

import { batch, computed, signal } from "@preact/signals";
import type { Language, SourceFile } from "../../wasm/api.ts";
import { earlierBasis, withBasis } from "../formats/basis.ts";
import type { Draft } from "../formats/drafts.ts";
import { extensionOf } from "../formats/file-names.ts";
import type { Lesson } from "../formats/lesson.ts";
import { isEmbedded, type Link, readLink, type Viewpoint } from "../formats/link.ts";
import type { LessonEntry } from "../formats/pack.ts";
import { LinkError } from "../formats/packing.ts";
import { plainWork, type Work } from "../formats/work.ts";
import type { Destination } from "./destination.ts";
import { defaultLanguage, findLanguage, languages, notations } from "./languages.ts";
import { courseOf, findEntry, firstLesson, lessonOf } from "./lessons.ts";
import { selectedName } from "./names.ts";
import { playing } from "./navigation.ts";
import { dismiss, notify } from "./notices.ts";
import { fetchPack, packs } from "./packs.ts";
import { askFrom } from "./predict.ts";
import { lessonToContinue } from "./progress.ts";
import { inTurn, openNextRunAt, starting } from "./runner.ts";
import { beginWork, drafts, keepCopy, saveNow } from "./saving.ts";
import { breathe } from "./scheduling.ts";
import * as settings from "./settings.ts";
import { position } from "./side.ts";
import {
  activeFile,
  activeInput,
  activeRules,
  change,
  definitionFaults,
  described,
  editingLanguage,
  timesOpened,
  work,
} from "./work.ts";

const openingsUnderWay = signal(0);
/** Whether what is shown is about to be replaced. */
export const awaitingRun = computed(() => openingsUnderWay.value > 0 || starting.value);
/** Counts the requests to open something, so that one that has been overtaken can give up. */
let requests = 0;

export async function openAddress(): Promise<void> {
  const fragment = location.hash;
  settings.embedded.value = isEmbedded(fragment);
  openingsUnderWay.value++;
  try {
    await breathe();
    const link = await readLink(fragment);
    if (location.hash !== fragment) return;
    await (link ? showLink(link) : showLastDraft());
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    if (timesOpened.value === 0) await showLastDraft();
    notify({ topic: "link", text: `${error.message} Your drafts are untouched.` });
  } finally {
    openingsUnderWay.value--;
  }
}

export function openLesson({ id }: { id: string }): void {
  const entry = findEntry(id);
  if (!entry) return;
  withLesson(entry, (lesson) => {
    addHistory(null, `#sample=${id}`);
    show(lesson.work, { predict: settings.predicting.value });
  });
}

/**
 * For when a file's whole text is replaced: a lesson's words would then be about another program,
 * unless the new text is the lesson's own with a few changes.
 */
export function leaveLesson(file: string, text: string): void {
  const original = lessonOf(work.value)?.work.files[0];
  if (!original || file !== work.value.files[0]?.name) return;
  const wordsOf = (whole: string) => new Set(whole.match(/[\p{L}\p{N}]+/gu));
  const [before, after] = [wordsOf(original.text), wordsOf(text)];
  const shared = [...before].filter((word) => after.has(word)).length;
  if (shared < (2 / 3) * Math.max(before.size, after.size)) closeLesson();
}

/** Keeps the program and its language, and drops all that is written about them. */
export function closeLesson(): void {
  const { language, files, policy } = work.value;
  keepCopy();
  change(plainWork(language, files, policy));
}

export function openDraft(draft: Draft): Promise<void> {
  return withLanguage(draft.work.language, () => {
    addHistory({ draft: draft.id });
    showDraft(draft);
  });
}

/** Opens work that exists nowhere else, and so becomes a draft at once. */
export function openNew(fresh: Work, viewpoint: Viewpoint = {}): Promise<void> {
  return withLanguage(fresh.language, () => {
    addHistory(null);
    batch(() => {
      show(fresh, viewpoint);
      change({});
    });
  });
}

/** Opens other files in the language that is open, as the user has made it. */
export function openInThisLanguage(files: SourceFile[]): Promise<void> {
  const { language, definition, pinned } = work.value;
  const fresh = { ...plainWork(language, files), definition, pinned };
  return openNew(fresh, { editing: editingLanguage.value, tab: activeRules.value });
}

export function programIn(language: Language, text: string): Work {
  return plainWork(language.id, [{ name: `main${extensionOf(language)}`, text }]);
}

/** Calls `open` once the language's pack has come or failed to, unless other work is asked for first. */
async function afterFetching(language: Language, open: (fetched: boolean) => void): Promise<void> {
  const request = ++requests;
  if (packs.peek().has(language.id)) return open(true);
  openingsUnderWay.value++;
  try {
    const fetched = await fetchPack(language);
    if (request === requests) open(fetched);
  } finally {
    openingsUnderWay.value--;
  }
}

/** The user's own text is opened even without the pack, and runs once a definition has come. */
function withLanguage(id: string, open: () => void): Promise<void> {
  const language = languageOf(id);
  const report = () => {
    const what = language.defined ? "definition and lessons" : "lessons and glossary";
    reportFailedFetch(`The ${what} of ${language.name}`, async () => {
      if (!(await fetchPack(language))) report();
    });
  };
  return afterFetching(language, (fetched) => {
    open();
    if (!fetched) report();
  });
}

function withLesson(entry: LessonEntry, open: (lesson: Lesson) => void): Promise<void> {
  return afterFetching(languageOf(entry.language), () => {
    const lesson = courseOf(entry.language).lessons.find(({ id }) => id === entry.id);
    if (lesson) return open(lesson);
    if (timesOpened.value === 0) show(firstLesson.work, {});
    reportFailedFetch(`The lesson “${entry.title}”`, () => withLesson(entry, open));
  });
}

function reportFailedFetch(what: string, again: () => void): void {
  const run = () => {
    dismiss("fetch");
    again();
  };
  notify({
    topic: "fetch",
    text: `${what} could not be fetched. Check the connection, or reload the page. Your work is safe.`,
    action: { label: "Try again", run },
  });
}

function addHistory(state: unknown, fragment = ""): void {
  saveNow();
  history.pushState(state, "", location.pathname + location.search + fragment);
}

function showLastDraft(): Promise<void> {
  const draft = drafts.get(history.state?.draft) ?? drafts.list()[0];
  if (!draft || !findLanguage(draft.work.language)) {
    return withLesson(lessonToContinue.value, (lesson) => show(lesson.work, {}));
  }
  return withLanguage(draft.work.language, () => {
    history.replaceState({ draft: draft.id }, "");
    showDraft(draft);
  });
}

function showDraft(draft: Draft): void {
  // A lesson becomes a draft by being changed. If its notes name no basis, they are from before.
  const notes = draft.work.notes.map((note) =>
    note.at.column === undefined ? { ...note, basis: note.basis ?? earlierBasis } : note,
  );
  show({ ...draft.work, notes }, {}, draft);
}

function showLink(link: Link): Promise<void> {
  const { viewpoint } = link;
  if (link.form === "packed") {
    return withLanguage(link.work.language, () => show(link.work, viewpoint));
  }
  const open = (found: Work) => show({ ...found, policy: link.policy ?? found.policy }, viewpoint);
  if (link.form === "code") {
    const found = programOf(link);
    return withLanguage(found.language, () => open(found));
  }
  const entry = findEntry(link.id);
  if (!entry) throw new LinkError("This link names a lesson that does not exist.");
  return withLesson(entry, (lesson) => open(lesson.work));
}

function programOf({ language: id, code, stopped }: Link & { form: "code" }): Work {
  const language = languageOf(id ?? defaultLanguage.id);
  const needsIt = stopped && language.syntax.endsInFullStop && !code.trimEnd().endsWith(".");
  return programIn(language, needsIt ? `${code}.` : code);
}

function languageOf(id: string): Language {
  const found = findLanguage(id);
  if (found) return found;
  const known = languages.map((language) => language.id).join(", ");
  throw new LinkError(
    `This link names an unknown language, ${id.slice(0, 40)}. There are: ${known}.`,
  );
}

function show(given: Work, viewpoint: Viewpoint, draft?: Draft): void {
  const next = withBasis(withDefinition(given), languageOf(given.language));
  const lesson = lessonOf(next);
  const destination = destinationOf(viewpoint, lesson);
  const isDefined = languageOf(next.language).defined === true;
  beginWork(next, draft);
  openNextRunAt(destination);
  batch(() => {
    work.value = next;
    timesOpened.value++;
    activeFile.value = next.files[0]?.name ?? "";
    activeInput.value = "";
    activeRules.value = viewpoint.tab ?? "";
    editingLanguage.value = isDefined && (viewpoint.editing ?? isAboutDefinition(next, lesson));
    described.value = undefined;
    definitionFaults.value = [];
    settings.comparedVersion.value = viewpoint.compare && viewpoint.against;
    settings.comparePolicy.value = viewpoint.compare;
    settings.predicting.value = viewpoint.predict ?? false;
    settings.builtins.value = viewpoint.builtins ?? false;
    settings.showAll.value = viewpoint.showAll ?? false;
    settings.wantedDrawing.value = viewpoint.drawing ?? lesson?.drawing;
    settings.breakpoints.value = viewpoint.breakpoints ?? [];
    selectedName.value = undefined;
    playing.value = false;
    for (const topic of ["link", "file", "fetch", "definition", "format"] as const) dismiss(topic);
  });
  // Whoever named a step chose where the questions start.
  if (destination.to === "anchor" || destination.to === "step") {
    inTurn(() => askFrom(position.peek()));
  }
}

/** Work in a language that is shipped with no definition starts from that of its first lesson. */
function withDefinition(given: Work): Work {
  const pack = packs.peek().get(given.language);
  if (given.definition || !pack?.course.language.defined || pack.definition) return given;
  const empty = notations.slice(0, 1).map((n) => ({ name: `syntax${extensionOf(n)}`, text: "" }));
  return { ...given, definition: pack.course.lessons[0]?.work.definition ?? empty };
}

function isAboutDefinition({ definition, files, notes }: Work, lesson?: Lesson): boolean {
  const solution = lesson?.exercise?.kind === "mending" ? lesson.exercise.solution : [];
  const places = [...notes.map((note) => note.at), ...solution];
  return (
    definition !== undefined ||
    places.some(({ file }) => file !== "" && files.every(({ name }) => name !== file))
  );
}

function destinationOf({ anchor, step, compare }: Viewpoint, lesson?: Lesson): Destination {
  if (anchor) return { to: "anchor", anchor, nearby: true };
  if (step !== undefined) return { to: "step", step };
  if (compare) return { to: "parting" };
  return { to: lesson ? "first note" : "opening" };
}
