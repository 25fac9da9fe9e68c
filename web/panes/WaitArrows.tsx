// The wait-for graph at this step, as arrows between the lanes. Each lane has the same in words.

import type { UnitWait } from "../../wasm/api.ts";
import { classes } from "../widgets/classes.ts";

/** In the picture's units. The style sheet stretches it to the height of the lanes. */
const rowHeight = 20;
const halfWidth = 40;

interface Props {
  /** The units, from the top lane down. */
  order: number[];
  waits: UnitWait[];
  isDeadlock: boolean;
}

export function WaitArrows({ order, waits, isDeadlock }: Props) {
  return (
    <svg
      class={classes("wait-arrows", isDeadlock ? "fault" : "probe")}
      viewBox={`${-halfWidth} 0 ${2 * halfWidth} ${order.length * rowHeight}`}
      aria-hidden="true"
    >
      <path class="playhead" d={`M0,0V${order.length * rowHeight}`} />
      {waits.map(({ unit, other, kind }, index) => {
        const [from, to] = [order.indexOf(unit), order.indexOf(other)];
        return (
          from >= 0 &&
          to >= 0 &&
          from !== to && <Arrow key={index} from={from} to={to} kind={kind} />
        );
      })}
    </svg>
  );
}

/** Upward on the left and downward on the right, so that a cycle is a ring. */
function Arrow({ from, to, kind }: { from: number; to: number; kind: string }) {
  const [start, end] = [(from + 0.5) * rowHeight, (to + 0.5) * rowHeight];
  const side = Math.sign(to - from);
  const bulge = side * Math.min(halfWidth, 16 + 5 * Math.abs(to - from));
  const line = `M0,${start}C${bulge},${start} ${bulge},${end} ${7 * side},${end}`;
  return (
    <g class={kind}>
      <path class="halo" d={line} />
      <path class="line" d={line} />
      <path class="head" d={`M${side},${end}l${8 * side},-4v8z`} />
      <circle class="head" cy={start} r={2.5} />
    </g>
  );
}
