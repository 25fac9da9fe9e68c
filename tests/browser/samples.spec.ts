// Opens every lesson, walks every step of it, and checks what it prints and how each step looks.
// Then it does the lesson's exercise. They follow each other in one tab, as they do for a student.

import type { Page } from "@playwright/test";
import { solved } from "../../web/formats/exercise.ts";
import type { Lesson } from "../../web/formats/lesson.ts";
import { plainText } from "../../web/formats/prose.ts";
import { courses } from "../web/courses.ts";
import { expect, test } from "./fixtures.ts";
import type { Playground } from "./playground.ts";

for (const { language, lessons, glossary } of courses) {
  for (const lesson of lessons) {
    const { id, work, expected } = lesson;
    test(id, async ({ student: app }) => {
      const { page } = app;
      await page.goto(`${app.site}#sample=${id}`);
      await expect(card(page)).toContainText(work.title);
      await app.settled();
      await expect(page.getByText("Note 1 of")).toBeVisible();
      await expect(app.graph.locator("[data-scope]").first()).toBeAttached();
      expect((await card(page).boundingBox())?.height).toBeLessThan(150);

      // Every step in the lesson's own drawing, and the steps with notes in the other.
      const [own, other] =
        lesson.drawing === "scopes" ? ["Scopes", "Objects"] : ["Objects", "Scopes"];
      // A lesson that brings a definition of its own has Scopes alone.
      if (language.drawings.length > 1 && !work.definition) {
        await expect(app.button(new RegExp(`^${own}$`))).toHaveAttribute("aria-pressed", "true");
        await app.button(new RegExp(`^${other}$`)).click();
        await app.settled();
        expect((await page.evaluate(walk, "Next note")).faults, other).toEqual([]);
        await app.button(new RegExp(`^${own}$`)).click();
      }
      await app.move("Home");
      const { faults, notes } = await page.evaluate(walk, "Step forward");
      expect(faults).toEqual([]);
      const told = work.notes.filter(({ asks }) => !asks);
      expect(notes.sort()).toEqual(told.map(({ text }) => plainText(text, glossary)).sort());
      await app.expectOutput(...expected.output);
      if (expected.error) await expect(app.explanation).toContainText(`error[${expected.error}]`);
      else await expect(app.explanation).not.toContainText("error[");

      await expect(card(page)).not.toContainText("Done");
      await doExercise(app, lesson);
      await expect(card(page)).toContainText("Done");
    });
  }
}

const card = (page: Page) => page.getByRole("region", { name: "Lesson" });

async function doExercise(app: Playground, { work, exercise }: Lesson): Promise<void> {
  if (exercise?.kind === "question") {
    await app.button("Exercise: a question").click();
    const { file, line } = exercise.answer;
    // Among the files of a project, the first is named too. A folder is, only if that is needed.
    const path = file.replace(/.*\//, "($&)?");
    const name = new RegExp(`, (${file === work.files[0]?.name ? "line |" : ""}${path}:)${line}$`);
    await app.page.locator(".answers").getByRole("button", { name }).click();
  } else if (exercise) {
    await card(app.page).getByText("Exercise: mend").click();
    await expect(card(app.page)).toContainText("Not yet.");
    const texts = [...work.files, ...(work.definition ?? [])];
    for (const { name, text } of solved(texts, exercise.solution)) {
      if (texts.some((file) => file.name === name && file.text === text)) continue;
      await app.page.getByRole("button", { name, exact: true }).click();
      const label = work.files.some((file) => file.name === name) ? "Program" : "Definition";
      await app.page.getByRole("textbox", { name: label }).press("ControlOrMeta+a");
      await app.page.keyboard.insertText(text);
    }
  }
}

/**
 * Looks at each step that a button leads to. Runs in the page, since a round trip for each step of
 * each lesson would take minutes.
 */
async function walk(button: string): Promise<{ faults: string[]; notes: string[] }> {
  const find = <E extends Element>(selector: string) => document.querySelector<E>(selector);
  const all = <E extends Element>(selector: string) => [...document.querySelectorAll<E>(selector)];
  const overlap = (a: DOMRect, b: DOMRect) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const holds = (a: DOMRect, b: DOMRect, slack = 0) =>
    Math.max(a.left - b.left, b.right - a.right, a.top - b.top, b.bottom - a.bottom) <= slack;
  const stepShown = () => Number(find<HTMLInputElement>("input[type=range]")?.value);
  const drawnAfter = (before: number) =>
    new Promise<number>((resolve) => {
      const check = () => {
        const step = stepShown();
        if (step <= before || !find(`[aria-busy=false] .canvas[data-step="${step}"]`)) return;
        observer.disconnect();
        resolve(step);
      };
      const observer = new MutationObserver(check);
      observer.observe(document.body, { subtree: true, attributes: true });
      check();
    });

  const faults = new Set<string>();
  const notes: string[] = [];
  for (let step = await drawnAfter(-1); ; step = await drawnAfter(step)) {
    notes.push(...all("[role=note]").map((note) => note.textContent));
    if (!find(".explanation h2")?.textContent) faults.add(`step ${step} is not explained`);

    for (const label of all<SVGTextElement>(".canvas text")) {
      const size = parseFloat(getComputedStyle(label).fontSize) * (label.getScreenCTM()?.a ?? 0);
      if (size < 10.99) faults.add(`"${label.textContent}" is ${size} px`);
    }
    const nodes = all(".canvas [data-node]").map((node) => ({
      node,
      box: node.getBoundingClientRect(),
      // A circle and its caption leave their box's corners empty. A band's arrow is meant to straddle.
      parts: [...node.querySelectorAll(":scope > :not(.onward)")].map((part) =>
        part.getBoundingClientRect(),
      ),
    }));
    // Bands lie in their card and rows on their band, so only things of one level can collide.
    const areOfOneLevel = (a: Element, b: Element) =>
      a.parentNode === b.parentNode && a.matches(".band") === b.matches(".band");
    for (const [index, { node, box, parts }] of nodes.entries()) {
      for (const { node: other, parts: others } of nodes.slice(0, index)) {
        if (areOfOneLevel(node, other) && parts.some((a) => others.some((b) => overlap(a, b)))) {
          faults.add(`"${node.textContent}" overlaps "${other.textContent}"`);
        }
      }
      const card = node.parentElement?.querySelector(":scope > .frame")?.getBoundingClientRect();
      if (card && !holds(card, box, 1)) faults.add(`"${node.textContent}" sticks out of its card`);
    }
    const frame = find(".canvas")?.getBoundingClientRect() as DOMRect;
    const isBlank = !find(".placeholder") && !nodes.some(({ box }) => overlap(box, frame));
    if (isBlank) faults.add(`step ${step} shows nothing`);
    for (const tag of all<SVGElement>(".canvas .tag")) {
      const owner = nodes.find(({ node }) => node.getAttribute("data-node") === tag.dataset.tag);
      const isCutOff =
        owner && holds(frame, owner.box) && !holds(frame, tag.getBoundingClientRect());
      if (isCutOff) faults.add(`"${tag.textContent}" is cut off at step ${step}`);
    }
    const onward = find<HTMLElement>(`[aria-label="${button}"]:not([aria-disabled])`);
    if (!onward) break;
    onward.click();
  }
  return { faults: [...faults], notes };
}
