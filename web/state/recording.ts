// One run of one program. It advances in slices, between which the core is free to answer questions
// about the steps that it has, and the user to stop it.

import { computed, signal } from "@preact/signals";
import type { Language, Program, Status } from "../../wasm/api.ts";
import { CoreSession } from "../workers/core.ts";

/** Small enough that a question waits for about a frame. */
const fuel = 20_000;
/** Progress is drawn this often, in milliseconds, however quick the slices are. */
const reportEvery = 100;

export class Recording extends CoreSession {
  readonly program: Program;
  /** With the switches that the program itself declares, once it is loaded. */
  language: Language;
  /** The settings that were left out of its policy, because their switches are gone. */
  readonly ignored: string[];
  readonly status = signal<Status>({ state: "running", steps: 0, bytes: 0, diagnostics: [] });
  readonly stopped = signal(false);
  readonly steps = computed(() => this.status.value.steps);
  readonly running = computed(() => this.status.value.state === "running" && !this.stopped.value);

  private advancing = false;

  constructor(program: Program, language: Language, ignored: string[]) {
    super();
    this.program = program;
    this.language = language;
    this.ignored = ignored;
  }

  /** Loads the program and runs one slice, which is all of a small one. False if that failed. */
  async start(): Promise<boolean> {
    let status = await this.ask("load", this.program);
    if (status?.switches) this.language = { ...this.language, switches: status.switches };
    if (status?.state === "running") status = await this.ask("run", { fuel });
    if (status) this.status.value = status;
    return status !== undefined;
  }

  /** Runs on until the end, or until `stop`. */
  async resume(): Promise<void> {
    this.stopped.value = false;
    if (this.advancing) return;
    this.advancing = true;
    let reported = performance.now();
    while (this.running.peek()) {
      const status = await this.ask("run", { fuel });
      if (!status) {
        this.stop();
      } else if (
        status.state !== "running" ||
        this.stopped.peek() ||
        performance.now() > reported + reportEvery
      ) {
        this.status.value = status;
        reported = performance.now();
      }
    }
    this.advancing = false;
  }

  /** The text that it has for a file of the program or of the definition. */
  textOf(file: string): string | undefined {
    const { files, definition = [] } = this.program;
    return [...files, ...definition].find(({ name }) => name === file)?.text;
  }

  stop(): void {
    this.stopped.value = true;
  }
}
