// How recording and viewing grow with the length of a run and the size of its source, in the
// WebAssembly build. The page's own share of a jump is measured by the browser benchmark.
import { flush, median, openWasm, race, report, timeWasm } from "./measure.mjs";

/** Builds `objects` objects that stay alive, and then makes requests on them. */
function longRun(objects, turns) {
  return `class counter(start) {
      var count := start
      method bump(by) { count := count + by }
      method value { count }
    }
    class loud(start) { inherit counter(start); method name { "loud" } }
    def all = list.empty
    for (1..${objects}) do { i -> all.add(loud(i)) }
    var turn := 0
    while { turn < ${turns} } do {
      def it = all.at((turn % ${objects}) + 1)
      if ((turn % 3) == 0) then { it.bump(1) } else { it.value }
      turn := turn + 1
    }`;
}

function largeSource(classes) {
  const declare = (i) => `class c${i}(n${i}) { def size = n${i}; method grow(by) { size + by } }
    def o${i} = c${i}(${i})
    o${i}.grow(1)`;
  return Array.from({ length: classes }, (_, i) => declare(i)).join("\n");
}

function timeJumps(ask, steps) {
  const times = Array.from({ length: 60 }, (_, i) => {
    const start = performance.now();
    ask({ op: "view", step: Math.floor((((i * 37) % 60) / 60) * steps) });
    return performance.now() - start;
  });
  return median(times);
}

async function measureGrowth(what, small, large) {
  const ask = await openWasm();
  const record = (text) => () => {
    const result = timeWasm(ask, flush(text), true);
    return { ...result, jump: timeJumps(ask, result.steps) };
  };
  record(small)();
  const [before, after] = await race([record(small), record(large)]);
  console.log(`\nTen times the ${what}: ${before.steps} and ${after.steps} steps`);
  report("time to record", after.ms / before.ms, 12);
  report("memory of the recording", after.bytes / before.bytes, 12);
  console.log(
    `  the core's part of a jump: ${before.jump.toFixed(1)} and ${after.jump.toFixed(1)} ms`,
  );
  return after;
}

export async function measureRecording() {
  const run = await measureGrowth("steps", longRun(1000, 5500), longRun(10000, 55000));
  report("seconds to record a million steps", (run.ms / run.steps) * 1000, 1);
  report("bytes a step", run.bytes / run.steps, 64, 1);
  await measureGrowth("source", largeSource(1000), largeSource(10000));
}
