// The parts of browser.mjs that run inside the page or its workers. Each is sent there as text, so
// none may use anything outside itself.

/** @typedef {{ began: number, ended: number, steps: number, bytes: number, blocked: number[] }} Seen */

/** Notes how long the latest recording took, and each time that the page's thread was held up. */
export function watchPage() {
  /** @type {Seen} */
  const seen = { began: 0, ended: 0, steps: 0, bytes: 0, blocked: [] };
  Object.assign(window, { seen });
  new PerformanceObserver((list) => {
    seen.blocked.push(...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: "longtask" });

  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} given */
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data: { answer } }) => {
        if (answer?.state) Object.assign(seen, answer, { ended: performance.now() });
      });
    }

    /** @override @param {{ question?: { op?: string } }} message */
    postMessage(message) {
      if (message.question?.op === "load") seen.began = performance.now();
      super.postMessage(message);
    }
  };
}

/** @returns {Seen} */
export function readSeen() {
  return Reflect.get(window, "seen");
}

/** Lets `wasmBytes` find a worker's WebAssembly memory. */
export function watchWorker() {
  const instantiate = WebAssembly.instantiate;
  Reflect.set(WebAssembly, "instantiate", async (/** @type {unknown[]} */ ...given) => {
    const result = await Reflect.apply(instantiate, WebAssembly, given);
    const exported = Object.values((result.instance ?? result).exports);
    Reflect.set(
      self,
      "memory",
      exported.find((each) => each instanceof WebAssembly.Memory),
    );
    return result;
  });
}

/** @returns {number} */
export function wasmBytes() {
  return Reflect.get(self, "memory").buffer.byteLength;
}

/**
 * Goes to each step with the slider. `ready` is the time until the step's graph is laid out in the
 * document, and `painted` the time until the frame that shows it is done. Only a step within a
 * window is laid out early for that: after a jump, it would make two of the page's tasks one.
 * @param {number[]} steps
 */
export async function visitSteps(steps) {
  const slider = /** @type {HTMLInputElement} */ (document.querySelector("input[type=range]"));
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const windowKey = () => document.querySelector(".canvas")?.getAttribute("data-window");
  const times = [];
  for (const step of steps) {
    await painted();
    const [began, before] = [performance.now(), windowKey()];
    await new Promise((done) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(`.canvas[data-step="${step}"]`)) return;
        observer.disconnect();
        done(undefined);
      });
      observer.observe(document.body, { subtree: true, attributes: true });
      slider.value = String(step);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    });
    const sameWindow = before === windowKey();
    if (sameWindow) document.querySelector(".stage")?.getBoundingClientRect();
    const ready = performance.now() - began;
    await painted();
    times.push({ ready, painted: performance.now() - began, sameWindow });
  }
  return times;
}

/**
 * Types that many one-line programs in turn at the cursor, and waits for each to be run and drawn.
 * @param {{ from: number, count: number }} range
 */
export async function makeEdits({ from, count }) {
  const editor = /** @type {HTMLElement} */ (document.querySelector(".cm-content"));
  const toEnd = /** @type {HTMLElement} */ (document.querySelector("[aria-label='Go to the end']"));
  const tick = () => new Promise((done) => setTimeout(done));
  for (let edit = from; edit < from + count; edit++) {
    const clipboardData = new DataTransfer();
    clipboardData.setData(
      "text/plain",
      `def v${edit} = object { method m { ${edit} } }\nv${edit}.m`,
    );
    editor.dispatchEvent(new KeyboardEvent("keydown", { key: "a", ctrlKey: true, bubbles: true }));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    // Moving runs the edit at once, without the pause that typing gets.
    toEnd.click();
    while (!document.querySelector(".canvas")?.textContent.includes(`v${edit}`)) await tick();
  }
}

/**
 * Pastes at the definition's cursor, and gives the time until a frame shows `result` in the graph.
 * The pause that typing gets is a part of it.
 * @param {{ text: string, result: string }} edit
 */
export async function editDefinition({ text, result }) {
  const editor = /** @type {HTMLElement} */ (document.querySelector(".definition .cm-content"));
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const began = performance.now();
  editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  while (!document.querySelector(".canvas")?.textContent.includes(result)) {
    await new Promise((done) => setTimeout(done));
  }
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - began;
}

/**
 * Clicks a name at each of so many places, spread through the open file. For each that has a lookup,
 * it gives the times until a frame shows its explanation, and its graph.
 * @param {number} places
 */
export async function clickNames(places) {
  const scroller = /** @type {HTMLElement} */ (document.querySelector(".cm-scroller"));
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const stepOf = (pane = "") => document.querySelector(pane)?.getAttribute("data-step");
  /** @type {(holds: () => boolean, until?: number) => Promise<boolean>} */
  const waitFor = async (holds, until = Number.POSITIVE_INFINITY) => {
    while (!holds() && performance.now() < until) await new Promise((done) => setTimeout(done));
    return holds();
  };
  // Keywords, strings and comments are in elements of their own. What is before `.` or `(` is used.
  const namesInView = () =>
    [...scroller.querySelectorAll(".cm-line")]
      .flatMap((line) => [...line.childNodes].filter((node) => node instanceof Text))
      .flatMap((node) =>
        [...node.data.matchAll(/\w+(?=[.(),;])/g)].map(({ index }) => {
          const range = new Range();
          range.setStart(node, index);
          range.setEnd(node, index + 1);
          return range.getBoundingClientRect();
        }),
      )
      .filter(({ x, y }) => document.elementFromPoint(x + 2, y + 4)?.closest(".cm-line"));

  const times = [];
  for (let place = 0; place < places; place++) {
    scroller.scrollTop = (scroller.scrollHeight * place) / places;
    await painted();
    await painted();
    const names = namesInView();
    const box = names[place % names.length];
    if (!box) continue;
    const [clientX, clientY] = [box.x + 2, box.y + 4];
    const [began, before] = [performance.now(), stepOf(".explanation")];
    for (const type of ["mousedown", "mouseup", "click"]) {
      const event = new MouseEvent(type, { clientX, clientY, detail: 1, bubbles: true });
      document.elementFromPoint(clientX, clientY)?.dispatchEvent(event);
    }
    const hasMoved = () => stepOf(".explanation") !== before;
    const strip = () => document.querySelector(".name-strip")?.textContent ?? "";
    // A declaration leads to no step, and the strip counts its uses instead.
    await waitFor(() => hasMoved() || /\d use/.test(strip()), began + 2000);
    if (!hasMoved()) {
      document.querySelector(".name-strip > button")?.dispatchEvent(new MouseEvent("click"));
      continue;
    }
    await painted();
    const explained = performance.now() - began;
    await waitFor(() => stepOf(".canvas") === stepOf(".explanation"));
    await painted();
    times.push({ explained, drawn: performance.now() - began });
  }
  return times;
}
