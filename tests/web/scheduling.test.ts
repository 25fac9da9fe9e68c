// The queue and the coalescing that keep rapid key presses in order.

import { expect, test } from "vitest";
import { coalesced, Queue } from "../../web/state/scheduling.ts";

test("a queue runs tasks in order, and goes on after one fails", async () => {
  const queue = new Queue();
  const done: string[] = [];
  queue.add(async () => done.push(await new Promise((resolve) => setTimeout(resolve, 0, "slow"))));
  const failing = queue.add(() => Promise.reject(new Error("no")));
  await queue.add(() => done.push("quick"));
  await expect(failing).rejects.toThrow("no");
  expect(done).toEqual(["slow", "quick"]);
});

test("calls made during a run become one more run, which sees the latest state", async () => {
  let state = 0;
  const seen: number[] = [];
  const later: Promise<void>[] = [];
  const refresh = coalesced(async () => {
    seen.push(state);
    while (state < 5) {
      state++;
      later.push(refresh());
    }
  });
  await refresh();
  await Promise.all(later);
  expect(seen).toEqual([0, 5]);
});
