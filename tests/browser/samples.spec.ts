// Opens every lesson, walks every step of it, and checks what it prints and how each step looks.

import { expect, test } from "./fixtures.ts";
import { lessons } from "./lessons.ts";

test("lessons have distinct ids and titles, and one of them is featured", () => {
  expect(new Set(lessons.map(({ id }) => id)).size).toBe(lessons.length);
  expect(new Set(lessons.map(({ work }) => work.language + work.title)).size).toBe(lessons.length);
  expect(lessons.filter(({ featured }) => featured)).toHaveLength(1);
});

for (const { id, work, expected } of lessons) {
  test(id, async ({ app, page }) => {
    expect([work.title, work.goal, work.exercise]).not.toContain("");
    await app.open(`#sample=${id}&step=0`);
    await expect(page.getByRole("region", { name: "Lesson" })).toContainText(work.title);
    await expect(page.locator(".marks .mark-note")).not.toHaveCount(0);

    const { faults, notes } = await page.evaluate(walkEveryStep);
    expect(faults).toEqual([]);
    expect(notes.sort()).toEqual(
      work.notes.map(({ text }) => text.replace(/`([^`]+)`/g, "$1")).sort(),
    );
    await app.expectOutput(...expected.output);
    if (expected.error) await expect(app.explanation).toContainText(`error[${expected.error}]`);
    else await expect(app.explanation).not.toContainText("error[");
  });
}

/** Runs in the page, since a round trip for each step of each lesson would take minutes. */
async function walkEveryStep(): Promise<{ faults: string[]; notes: string[] }> {
  const find = <E extends Element>(selector: string) => document.querySelector<E>(selector);
  const all = <E extends Element>(selector: string) => [...document.querySelectorAll<E>(selector)];
  const overlap = (a: DOMRect, b: DOMRect) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const holds = (a: DOMRect, b: DOMRect) =>
    a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom;
  const drawn = (step: number) =>
    new Promise<void>((resolve) => {
      const check = () => {
        if (!find(`[aria-busy=false] .canvas[data-step="${step}"]`)) return;
        observer.disconnect();
        resolve();
      };
      const observer = new MutationObserver(check);
      observer.observe(document.body, { subtree: true, attributes: true });
      check();
    });

  const faults = new Set<string>();
  const notes: string[] = [];
  const last = Number(find<HTMLInputElement>("input[type=range]")?.max);
  for (let step = 0; step <= last; step++) {
    await drawn(step);
    notes.push(...all("[role=note]").map((note) => note.textContent));
    if (!find(".explanation h2")?.textContent) faults.add(`step ${step} is not explained`);

    for (const label of all<SVGTextElement>(".canvas text")) {
      const size = parseFloat(getComputedStyle(label).fontSize) * (label.getScreenCTM()?.a ?? 0);
      if (size < 11) faults.add(`"${label.textContent}" is ${size} px`);
    }
    const nodes = all(".canvas [data-node]").map((node) => ({
      node,
      box: node.getBoundingClientRect(),
    }));
    for (const [index, { node, box: a }] of nodes.entries()) {
      for (const { node: other, box: b } of nodes.slice(0, index)) {
        if (overlap(a, b)) faults.add(`"${node.textContent}" overlaps "${other.textContent}"`);
      }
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
    find<HTMLElement>('[aria-label="Step forward"]')?.click();
  }
  return { faults: [...faults], notes };
}
