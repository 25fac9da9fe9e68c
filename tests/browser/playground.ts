// The page as a test drives it: by the roles and names that a user, or a screen reader, would.

import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";

export function codeLink(code: string, rest = "", language = "grace"): string {
  return `#lang=${language}&code=${encodeURIComponent(code)}${rest}`;
}

export class Playground {
  readonly page: Page;
  readonly site: string;
  readonly editor: Locator;
  readonly definition: Locator;
  readonly graph: Locator;
  readonly explanation: Locator;
  readonly output: Locator;
  readonly slider: Locator;

  constructor(page: Page, site: string) {
    this.page = page;
    this.site = site;
    this.editor = page.getByRole("textbox", { name: "Program" });
    this.definition = page.getByRole("textbox", { name: "Definition" });
    this.graph = page.getByRole("region", { name: "Scope graph" });
    this.explanation = page.getByRole("region", { name: "Explanation" });
    this.output = page.getByRole("region", { name: "Output" });
    this.slider = page.getByRole("slider", { name: "Step" });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name });
  }

  async open(fragment = ""): Promise<void> {
    await this.page.goto(this.site + fragment);
    await this.settled();
  }

  async run(code: string, rest = ""): Promise<void> {
    await this.open(codeLink(code, rest));
  }

  /** Waits until the latest text has run, and the step on the slider is the one that is drawn. */
  async settled(): Promise<void> {
    await this.page.waitForFunction(() => {
      const step = document.querySelector<HTMLInputElement>("input[type=range]")?.value;
      const drawn = document.querySelector(`[aria-busy=false] .canvas[data-step="${step}"]`);
      return document.querySelector("[data-starting=false]") && drawn;
    });
  }

  async step(): Promise<number> {
    return Number(await this.slider.inputValue());
  }

  async lastStep(): Promise<number> {
    return Number(await this.slider.getAttribute("max"));
  }

  /** Presses a key outside the editor. */
  async press(key: string): Promise<void> {
    await this.explanation.press(key);
  }

  /** Does something that leads to another step, and waits until that is drawn. */
  async move(action: string | Locator): Promise<void> {
    const before = await this.slider.inputValue();
    await (typeof action === "string" ? this.press(action) : action.click());
    await expect(this.slider).not.toHaveValue(before);
    await this.settled();
  }

  async write(text: string, editor = this.editor): Promise<void> {
    await editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async text(): Promise<string> {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  /** The source line that the current step is on. */
  get currentLine(): Locator {
    return this.editor.locator(".mark-line");
  }

  /** The middle of the first letter of `word`'s last occurrence on a line of an editor. */
  async pointOf(line: number, word: string, editor = this.editor): Promise<[x: number, y: number]> {
    return editor
      .locator(".cm-line")
      .nth(line - 1)
      .evaluate((element, wanted) => {
        let offset = element.textContent.lastIndexOf(wanted);
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        let node = walker.nextNode() as Text;
        for (; offset >= node.length; node = walker.nextNode() as Text) offset -= node.length;
        const range = new Range();
        range.setStart(node, offset);
        range.setEnd(node, offset + 1);
        const { x, y, width, height } = range.getBoundingClientRect();
        return [x + width / 2, y + height / 2] as [number, number];
      }, word);
  }

  async clickName(line: number, word: string): Promise<void> {
    await this.page.mouse.click(...(await this.pointOf(line, word)));
  }

  node(text: string): Locator {
    return this.graph.locator("[data-node]:not(.card)").filter({ hasText: text });
  }

  async choose(menu: string, item: string | RegExp): Promise<void> {
    await this.button(new RegExp(`^${menu}`)).click();
    await this.page.getByRole("group", { name: menu }).getByRole("button", { name: item }).click();
  }

  async share(): Promise<string> {
    await this.button("Share").click();
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.page.keyboard.press("Escape");
    return link.slice(link.indexOf("#"));
  }

  async download(menu: string, item: string): Promise<{ name: string; bytes: Buffer }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.choose(menu, item)]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  async openFiles(files: Record<string, Buffer | string>): Promise<void> {
    const [picker] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.choose("File", "Open…"),
    ]);
    await picker.setFiles(
      Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: "text/plain",
        buffer: Buffer.from(content),
      })),
    );
  }

  /** Goes to the end of the run, and checks all that it printed. */
  async expectOutput(...lines: string[]): Promise<void> {
    await this.press("End");
    await expect
      .poll(() => this.output.textContent())
      .toBe(lines.map((line) => `${line}\n`).join(""));
  }
}
