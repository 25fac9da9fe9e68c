// What one unit does over the whole run. A click goes to that step, as on the slider below.

import type { Lane } from "../../wasm/api.ts";
import { goTo } from "../state/navigation.ts";
import { grouped, listed } from "../widgets/counted.ts";
import { memo } from "../widgets/memo.ts";

export const activities = {
  works: "works",
  delayed: "its lookup waits",
  waits: "waits otherwise",
  ready: "ready",
};

export const LaneTrack = memo(({ lane, last }: { lane: Lane; last: number }) => {
  // A step reaches half way to its neighbours, so that the slider's thumb is under its middle.
  const share = (step: number) => Math.max(0, Math.min(1, (step - 0.5) / Math.max(1, last)));
  const pick = ({ currentTarget, clientX }: MouseEvent) => {
    const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
    goTo(Math.round(((clientX - left) / width) * last));
  };
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the lane's button and the slider reach every step.
    <span class="lane-track" role="img" aria-label={summaryOf(lane)} onClick={pick}>
      {lane.stretches.map(({ does, from, until }) => (
        <i
          key={from}
          class={`is-${does}`}
          style={{ left: `${100 * share(from)}%`, right: `${100 - 100 * share(until)}%` }}
        />
      ))}
    </span>
  );
});

function summaryOf({ stretches }: Lane): string {
  const sentences = Object.entries(activities).flatMap(([kind, words]) => {
    const ranges = stretches
      .filter(({ does }) => does === kind)
      .map(
        ({ from, until }) => grouped(from) + (until > from + 1 ? ` to ${grouped(until - 1)}` : ""),
      );
    return ranges.length > 0 ? `${words} at steps ${listed(ranges)}` : [];
  });
  return sentences.join("; ") || "no steps";
}
