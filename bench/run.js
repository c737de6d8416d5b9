// node bench/run.js [job or workload]…, for example: node bench/run.js text order
import { cpus } from "node:os";
import { workloads } from "./workloads.js";

const wanted = process.argv.slice(2);
const chosen = (names) =>
  names.some((name) => wanted.includes(name)) ? names.filter((name) => wanted.includes(name)) : names;
const { jobs } = await import("./throughput.js");
const reports = { "first-use": "./first-use.js", retention: "./retention.js", bundle: "./bundle.js" };

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
const figure = (value) => (value < 10 ? value.toFixed(2) : value < 100 ? value.toFixed(1) : value.toFixed(0));

async function printJob(job) {
  const columns = chosen(Object.keys(workloads));
  const results = [];
  for (const workload of columns) results.push(await jobs[job](workloads[workload]));
  const [baseline, ...others] = Object.keys(results[0]);
  row([`${job}: time, as a multiple of ${baseline}`, ...columns]);
  row(["---", ...columns.map(() => "---:")]);
  row([`${baseline}, in µs`, ...results.map((times) => (times[baseline] * 1000).toPrecision(3))]);
  for (const name of others) row([name, ...results.map((times) => figure(times[name] / times[baseline]))]);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const job of chosen([...Object.keys(jobs), ...Object.keys(reports)])) {
  console.log();
  await (job in jobs ? printJob(job) : import(reports[job]));
}
