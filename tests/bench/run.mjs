// `./dev bench`: measures the core against its targets, and prints each figure beside its target.
// Every ratio is of medians taken in this one run, with the contenders' turns interleaved so that a
// busy machine slows them alike. Arguments pick sections by name.
import { cpus } from "node:os";
import { measureCompletion } from "./completion.mjs";
import { measureDynSem } from "./dynsem.mjs";
import { measureDepth, measureGarbage, measureWorkloads } from "./interpreter.mjs";
import { measureJava } from "./java.mjs";
import { measureJobs } from "./jobs.mjs";
import { measureParsing } from "./parser.mjs";
import { measureRecording } from "./recording.mjs";
import { measureSolver } from "./solver.mjs";

const sections = {
  workloads: measureWorkloads,
  depth: measureDepth,
  garbage: measureGarbage,
  recording: measureRecording,
  statix: measureSolver,
  dynsem: measureDynSem,
  parsing: measureParsing,
  completion: measureCompletion,
  java: measureJava,
  jobs: measureJobs,
};

const picked = process.argv.slice(2);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, measure] of Object.entries(sections)) {
  if (picked.length === 0 || picked.includes(name)) await measure();
}
