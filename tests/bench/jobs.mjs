// What threads gain on a Java project: measured on this machine's cores, and modelled for more.
import { availableParallelism } from "node:os";
import { median, NATIVE, report, timeProcess } from "./measure.mjs";

const PROJECT = "build/deps/java/commons-io";

/** The lines of `--timings`, in runs of one stage. */
function stagesOf(words, jobs) {
  const { errors } = timeProcess(NATIVE, [...words, PROJECT, "--jobs", `${jobs}`, "--timings"]);
  const stages = [];
  for (const line of errors.trimEnd().split("\n").map(JSON.parse)) {
    if (line.stage !== stages.at(-1)?.[0].stage) stages.push([]);
    stages.at(-1).push(line);
  }
  return stages;
}

/**
 * How long a stage would take on so many cores, in microseconds. Each task goes in order to the
 * core that is free first. One core does what must be done alone, which includes gathering each
 * task once it is worked, and takes tasks too if it is the only one. So this is a little slow.
 */
function modelled(lines, cores) {
  if (cores === 1) return lines.reduce((sum, { alone, work = 0 }) => sum + alone + work, 0);
  const free = Array(Math.min(cores - 1, lines.length)).fill(0);
  let gathered = 0;
  for (const { alone, work = 0 } of lines) {
    const core = free.indexOf(Math.min(...free));
    free[core] += work;
    gathered = Math.max(gathered, work ? free[core] : 0) + alone;
  }
  return gathered;
}

function printModel(words) {
  const runs = Array.from({ length: 5 }, () => stagesOf(words, 1));
  const on = (cores) =>
    median(runs.map((stages) => stages.reduce((sum, lines) => sum + modelled(lines, cores), 0)));
  const ms = (time) => (time / 1000).toFixed(0);
  console.log(`  work ${ms(on(1))} ms, of which the critical path is ${ms(on(Infinity))} ms`);
  for (const cores of [8, 16])
    console.log(
      `  a model, not measured: ${(on(1) / on(cores)).toFixed(1)} times on ${cores} cores`,
    );
  const units = stagesOf(words, 2)
    .flat()
    .filter(({ stage, task }) => stage === "solve" && task);
  const [longest] = units.toSorted((a, b) => b.work - a.work);
  const waits = median(units.map(({ waited }) => waited));
  console.log(
    `  ${units.length} units; the longest works ${ms(longest.work)} ms; ` +
      `on two cores the median waits ${ms(waits)} ms for one`,
  );
}

/** A command on one thread, on two, and as two separate runs at once. */
function turn(words) {
  const on = (jobs) => [...words, PROJECT, "--jobs", jobs];
  const [one, two] = [timeProcess(NATIVE, on("1")), timeProcess(NATIVE, on("2"))];
  if (one.output !== two.output) throw new Error("the outputs differ");
  const both = timeProcess("sh", ["-c", '"$@" & "$@" && wait $!', "sh", NATIVE, ...on("1")]);
  return [one.ms, two.ms, both.ms];
}

/**
 * A virtual machine shares its cores with others. So beside the gain stands what the second core was
 * worth in the same turns, to two runs that share nothing.
 */
export function measureJobs() {
  if (availableParallelism() < 2) return console.log("\nThere is only one core to measure.");
  for (const words of [["check"], ["names", "--json"]]) {
    const turns = Array.from({ length: 41 }, () => turn(words));
    const [one, two, both] = [0, 1, 2].map((nth) => median(turns.map((times) => times[nth])));
    console.log(`\n${words[0]} on commons-io: ${(one / two).toFixed(2)} times as fast on two`);
    report(`${two.toFixed(0)} ms on two cores over ${one.toFixed(0)}`, two / one, 0.666);
    console.log(`  two separate runs at once: ${((2 * one) / both).toFixed(2)} times the work`);
    printModel(words);
  }
}
