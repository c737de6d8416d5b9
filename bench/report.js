// node bench/report.js *.json, where each file is the output of `run.js --json` on some runtime.
// It prints the tables of docs/reference/performance.md, and draws its chart. Of several runs of a job, it takes the median.
import { readFileSync, writeFileSync } from "node:fs";
import { chart } from "./chart.js";
import { median } from "./race.js";
import { figure, printTable } from "./table.js";

const runs = process.argv.slice(2).map((path) => JSON.parse(readFileSync(path, "utf8")));
const TITLES = { text: "from text", bytes: "from bytes", stringify: "stringify" };
const runtimes = [...new Set(runs.map(({ runtime }) => runtime))];

/** The results of a job, from each run on a runtime that had it. */
function resultsOf(job, runtime = runtimes[0]) {
  return runs.flatMap((run) => (run.runtime === runtime && run.results[job]) || []);
}

const workloadsOf = (job) => Object.keys(resultsOf(job)[0] ?? {});
const workloads = workloadsOf("text");

function middle(runtime, job, workload, figureOf) {
  return median(resultsOf(job, runtime).map((results) => figureOf(results[workload])));
}

/** A contender's time as a multiple of another's, which is by default the first. */
function ratio(name = "wireclass", baseline = undefined) {
  return (times) => times[name] / (times[baseline] ?? Object.values(times)[0]);
}

/** One figure for each runtime that ran a job. */
function cell(job, workload, figureOf) {
  return runtimes
    .filter((runtime) => resultsOf(job, runtime).length > 0)
    .map((runtime) => figure(middle(runtime, job, workload, figureOf)))
    .join(" / ");
}

console.log(`Each cell is ${runtimes.join(" / ")}.\n`);

for (const jobs of [Object.keys(TITLES), ["other-text", "other-bytes", "other-stringify"]]) {
  printTable(
    ["Workload", ...Object.values(TITLES)],
    workloadsOf(jobs[0]).map((workload) => [workload, ...jobs.map((job) => cell(job, workload, ratio()))]),
  );
}

printTable(
  ["Against the scanner off", TITLES.text, TITLES.bytes],
  workloads.map((workload) => [
    workload,
    ...["text", "bytes"].map((job) => cell(job, workload, ratio("wireclass", "scanner off"))),
  ]),
);

const writers = ["wireclass", "fast-json-stringify", "typia"];
printTable(
  ["writers", ...writers],
  workloadsOf("writers").map((workload) => [
    workload,
    ...writers.map((name) => cell("writers", workload, ratio(name))),
  ]),
);

for (const job of ["peers", "object", "lines"].filter((name) => resultsOf(name).length > 0)) {
  const columns = workloadsOf(job);
  const [baseline, ...others] = Object.keys(resultsOf(job)[0][columns[0]]);
  printTable(
    [job, ...columns],
    [
      [`${baseline}, in µs`, ...columns.map((column) => cell(job, column, (times) => times[baseline] * 1000))],
      ...others.map((name) => [name, ...columns.map((column) => cell(job, column, ratio(name)))]),
    ],
  );
}

writeFileSync(
  new URL("../docs/reference/performance.svg", import.meta.url),
  chart(runtimes, TITLES, workloads, (...place) => middle(...place, ratio())),
);
