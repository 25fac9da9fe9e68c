// The Statix solver, natively and with recording off, on the specification in statix/.
import { loadavg } from "node:os";
import { measureGrowth, nativeOn, race, report, timeProcess } from "./measure.mjs";
import { clique, ring, shapes } from "./statix/programs.mjs";

const SPECIFICATION = "tests/bench/statix/main.mstx";

/** A contender that solves this program. Any verdict but `satisfied` throws. */
function solving(shape, size) {
  return nativeOn(["solve", SPECIFICATION], `${shape.name}-${size}.aterm`, shape(size));
}

async function measureAgainstPython() {
  const python = () => timeProcess("/usr/bin/python3", ["-c", "sum(i*i for i in range(10**7))"]);
  const [yardstick, next, all] = await race([python, solving(ring, 20), solving(clique, 20)]);
  console.log(`\nTwenty objects of five fields, over Python's ${yardstick.ms.toFixed(0)} ms`);
  report(`each imports the next: ${next.ms.toFixed(1)} ms`, next.ms / yardstick.ms, 0.2, 3);
  report(`each imports every other: ${all.ms.toFixed(1)} ms`, all.ms / yardstick.ms, 0.2, 3);
}

export async function measureSolver() {
  console.log(`\nThe Statix solver, at a load average of ${loadavg()[0].toFixed(1)}`);
  await measureAgainstPython();
  for (const [what, shape, small, large] of shapes) {
    const both = [small, large].map((size) => solving(shape, size));
    await measureGrowth(`${small} and ${large} ${what}`, both, 15);
  }
}
