// A small setting that outlives the page where storage allows, and works without it.

import { type Signal, signal } from "@preact/signals";

export function remembered(
  name: string,
  fallback: string,
  shelf: "localStorage" | "sessionStorage" = "localStorage",
): Signal<string> {
  const key = `scopewalk.${name}`;
  const setting = signal(fallback);
  try {
    setting.value = window[shelf].getItem(key) ?? fallback;
  } catch {
    // Storage is blocked. The page says so where it matters, which is for drafts.
  }
  setting.subscribe((value) => {
    try {
      if (value === fallback) window[shelf].removeItem(key);
      else window[shelf].setItem(key, value);
    } catch {
      // As above, or full.
    }
  });
  return setting;
}
