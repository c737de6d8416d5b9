// Generated code against the walker, for models of 8 to 200 optional fields: node bench/optional-fields.js [count]…
// It shows where the engine or the library changes strategy, since one more field should never double the time.
import { deepStrictEqual } from "node:assert";
import { configure, fromJSON, fromPlain, stringify, toJSON } from "../dist/index-compiled.js";
import { compileSource } from "./compile-models.js";
import { calling, race } from "./race.js";
import { figure, printTable } from "./table.js";

const given = process.argv.slice(2).map(Number);
// Each count is raced against the next. From 128 keys, V8's `JSON.parse` gives a hash table.
const counts = given.length ? given : [8, 16, 32, 48, 64, 124, 125, 127, 199];

let state = 1;
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

const SAMPLES = [
  ["Number", () => below(1e5)],
  ["String", () => `text ${below(100)}`],
  ["Boolean", () => below(2) > 0],
];

/** A list type, and 500 objects for it that each have the fields that `chosen` gives. */
async function workload(count, name, chosen) {
  const fields = Array.from({ length: count }, (_, index) => [`${name}${count}Field${index}`, ...SAMPLES[index % 3]]);
  const source = `
    import { field, Model, t } from "wireclass";
    export class Wide extends Model { ${fields.map(([key, type]) => `@field(t.optional(${type})) ${key}?: unknown;`).join("\n")} }`;
  // Legacy decorators, since the cost of standard ones is the same in both engines and would hide the difference.
  const { Wide } = await import(compileSource(source, `optional-${name}-${count}`, true));
  const objects = Array.from({ length: 500 }, () =>
    Object.fromEntries(chosen(fields).map(([key, , sample]) => [key, sample()])),
  );
  return { type: [Wide], text: Buffer.from(JSON.stringify(objects)).toString() };
}

function byWalker(action) {
  return (...args) => {
    configure({ compile: false });
    const result = action(...args);
    configure({ compile: true });
    return result;
  };
}

/** The call that each job makes on a workload, and its input. */
function jobsOn({ type, text }) {
  const instances = fromJSON(type, text);
  return {
    text: [(input) => fromJSON(type, input), text],
    parsed: [(input) => fromPlain(type, input), JSON.parse(text)],
    stringify: [(list) => stringify(list).charCodeAt(1), instances],
    toJSON: [toJSON, instances],
  };
}

async function measure(job, nextJob) {
  for (const [call, input] of [job, nextJob]) deepStrictEqual(call(input), byWalker(call)(input));
  const { generated, walker, next } = await race({
    generated: calling([job]),
    walker: byWalker(calling([job])),
    next: calling([nextJob]),
  });
  return `${figure(generated / walker)}, ${figure(next / generated)}`;
}

console.log("Each cell has generated code against the walker, and then one more field against this many.\n");
const threeOf = (fields) => Array.from({ length: 3 }, () => fields[below(fields.length)]);
const DENSITIES = { sparse: threeOf, half: (fields) => fields.filter(() => below(2)), full: (fields) => fields };
for (const [name, chosen] of Object.entries(DENSITIES)) {
  const rows = [];
  for (const count of counts) {
    const jobs = jobsOn(await workload(count, name, chosen));
    const nextJobs = jobsOn(await workload(count + 1, name, chosen));
    const cells = [];
    for (const job of Object.keys(jobs)) cells.push(await measure(jobs[job], nextJobs[job]));
    rows.push([count, ...cells]);
  }
  printTable([`Fields, ${name}`, "text", "parsed", "stringify", "toJSON"], rows);
}
