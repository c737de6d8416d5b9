import { deepStrictEqual, ok } from "node:assert";
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { configure, fromJSON, stringify, toJSON } from "../dist/index-compiled.js";
import { classReaders } from "./contenders/classes.js";
import { manualReaders } from "./contenders/manual.js";
import { schemaReaders } from "./contenders/schemas.js";
import { loadModels } from "./contenders/wireclass.js";
import { holds, mapValues, outlineOf } from "./outline.js";
import { calling, race, sink } from "./race.js";

// Every model is loaded before anything is timed, as in an application.
const builds = {
  "wireclass, standard": await loadModels("standard"),
  "wireclass, legacy": await loadModels("legacy", { legacy: true }),
  "wireclass, standard, construct: false": await loadModels("bare", { bare: true }),
};
const walked = await loadModels("walker");
const outlines = mapValues(builds["wireclass, standard"], outlineOf);

// Bound, since one call site for all the classes would pay for a look-up that an application's own sites do not.
const readerFor = (Type) => (Type.fromJSON ? Type.fromJSON.bind(Type) : (input) => fromJSON(Type, input));
const ours = mapValues(builds, (roots) => mapValues(roots, readerFor));
const peers = {
  "written without a library": manualReaders,
  ...mapValues({ ...schemaReaders, ...classReaders }, (make) => mapValues(outlines, make)),
};

/** The contender that reads every input, once its output has been checked. */
function reading(name, readers, inputs, inputOf) {
  const calls = inputs.map(({ root, text }) => [readers[root], inputOf(text)]);
  calls.forEach(([read, input], index) => {
    const { root, text } = inputs[index];
    ok(holds(outlines[root], read(input), JSON.parse(text)), `${name} misreads ${root}`);
  });
  return calling(calls);
}

function withoutGeneratedCode(action) {
  return (...args) => {
    configure({ compile: false });
    const result = action(...args);
    configure({ compile: true });
    return result;
  };
}

function textToInstance(inputs) {
  const parsing = mapValues(peers, (readers) => mapValues(readers, (read) => (text) => read(JSON.parse(text))));
  return race({
    "JSON.parse": calling(inputs.map(({ text }) => [(input) => JSON.parse(input), text])),
    ...mapValues({ ...ours, ...parsing }, (readers, name) => reading(name, readers, inputs, String)),
  });
}

function objectToInstance(inputs) {
  const walker = withoutGeneratedCode(reading)("the walker", mapValues(walked, readerFor), inputs, JSON.parse);
  const { sury, ...others } = mapValues({ ...ours, ...peers }, (readers, name) =>
    reading(name, readers, inputs, JSON.parse),
  );
  return race({ sury, ...others, "wireclass, walker alone": withoutGeneratedCode(walker) });
}

function instanceToText(inputs) {
  // Measuring the bytes flattens a concatenated string, which would otherwise leave its cost to whoever sends it.
  const writing = (write, values) => calling(values.map((value) => [(each) => Buffer.byteLength(write(each)), value]));
  const instances = mapValues(ours, (readers) => inputs.map(({ root, text }) => readers[root](text)));
  const plain = instances["wireclass, standard"].map((value) => JSON.parse(JSON.stringify(toJSON(value))));
  for (const values of Object.values(instances))
    deepStrictEqual(
      values.map((value) => stringify(value)),
      plain.map((data) => JSON.stringify(data)),
    );
  return race({
    "JSON.stringify": writing(JSON.stringify, plain),
    ...mapValues(instances, (values) => writing(stringify, values)),
    "JSON.stringify(instance), through toJSON": writing(JSON.stringify, instances["wireclass, standard"]),
  });
}

async function linesToInstances(inputs) {
  const { readLines } = await import("../dist/stream.js");
  // A file holds one type: the array's items, or the commonest GitHub event.
  const last = inputs[inputs.length >> 1];
  const root = last.root === "accounts" ? "account" : last.root;
  const records =
    last.root === "accounts"
      ? JSON.parse(last.text).map((item) => JSON.stringify(item))
      : inputs.filter((input) => input.root === root).map(({ text }) => text);
  const block = `${records.join("\n")}\n`;
  const repeats = Math.ceil(4e6 / block.length);
  const folder = mkdtempSync(join(tmpdir(), "wireclass-bench-"));
  const path = join(folder, "records.jsonl");
  writeFileSync(path, block.repeat(repeats));
  const counting = (consume) => async (passes) => {
    let count = 0;
    for (let pass = 0; pass < passes; pass++) count += await consume(createReadStream(path));
    deepStrictEqual(count, passes * repeats * records.length);
    return count;
  };
  const times = await race({
    "readline and JSON.parse": counting(async (input) => {
      let count = 0;
      for await (const line of createInterface({ input, crlfDelay: Infinity })) sink[count++ & 15] = JSON.parse(line);
      return count;
    }),
    ...mapValues(builds, (roots) =>
      counting(async (input) => {
        let count = 0;
        for await (const record of readLines(roots[root], input)) sink[count++ & 15] = record;
        return count;
      }),
    ),
  });
  rmSync(folder, { recursive: true });
  return times;
}

/** Each job races its contenders on one workload. The first contender is the one that the others are compared with. */
export const jobs = {
  text: textToInstance,
  object: objectToInstance,
  stringify: instanceToText,
  lines: linesToInstances,
};
