// node bench/run.js [job or workload]…, for example: node bench/run.js text bytes twitter
// With --json it prints the milliseconds of each job, workload and contender, for report.js.
import { printJob } from "./table.js";
import { otherFiles, workloads } from "./workloads.js";

const wanted = process.argv.slice(2);
const namesWorkload = wanted.some((name) => name in workloads || name in otherFiles);
const isWanted = (workload) => !namesWorkload || wanted.includes(workload);

const againstBuiltIns = { module: "./against-built-ins.js", inputs: workloads };
const onOtherFiles = { ...againstBuiltIns, inputs: otherFiles };
const { flat, order, github, twitter, citm, canada } = workloads;
const againstPeers = { module: "./against-peers.js", inputs: { flat, order, github } };
const JOBS = {
  text: againstBuiltIns,
  bytes: againstBuiltIns,
  stringify: againstBuiltIns,
  "other-text": onOtherFiles,
  "other-bytes": onOtherFiles,
  "other-stringify": onOtherFiles,
  writers: { ...againstBuiltIns, inputs: { flat, order, twitter, citm, canada, ...otherFiles } },
  peers: againstPeers,
  object: againstPeers,
  lines: againstPeers,
};

const namedJobs = Object.keys(JOBS).filter((job) => wanted.includes(job));
const results = {};
for (const job of namedJobs.length ? namedJobs : Object.keys(JOBS)) {
  const { module, inputs } = JOBS[job];
  const race = (await import(module)).jobs[job.replace("other-", "")];
  const names = Object.keys(inputs).filter(isWanted);
  if (names.length === 0) continue;
  results[job] = {};
  for (const name of names) results[job][name] = await race(inputs[name]());
  if (!wanted.includes("--json")) printJob(job, results[job]);
}
const { bun, node } = process.versions;
if (wanted.includes("--json")) console.log(JSON.stringify({ runtime: bun ? `Bun ${bun}` : `Node ${node}`, results }));
