import { deepStrictEqual, strictEqual } from "node:assert";
import { configure, stringify } from "../dist/index-compiled.js";
import { generatedModel, loadAllModels, readerFor } from "./contenders/wireclass.js";
import { mapValues } from "./outline.js";
import { calling, race } from "./race.js";

// Every model is loaded before anything is timed, as in an application.
const types = await loadAllModels();
const readers = mapValues(types, readerFor);
const { tuning } = globalThis[Symbol.for("wireclass.shared")].accelerator;

async function loadMissing(inputs) {
  for (const { root } of inputs) {
    types[root] ??= await generatedModel(root);
    readers[root] ??= readerFor(types[root]);
  }
}

function byWalker(action) {
  configure({ compile: false });
  const result = action();
  configure({ compile: true });
  return result;
}

function withoutScanner(run) {
  return (passes) => {
    tuning.scans = false;
    const operations = run(passes);
    tuning.scans = true;
    return operations;
  };
}

/** Races the reading of each input, as `inputOf` makes it, and then checks the results against the walker's. */
async function reading(inputs, inputOf, baseline) {
  await loadMissing(inputs);
  const calls = inputs.map(({ root, text }) => [readers[root], inputOf(text)]);
  const times = await race({
    "built-in": calling(calls.map(([, input]) => [baseline, input])),
    wireclass: calling(calls),
    "scanner off": withoutScanner(calling(calls)),
  });
  const readAll = () => calls.map(([read, input]) => read(input));
  deepStrictEqual(readAll(), byWalker(readAll));
  return times;
}

const decoder = new TextDecoder();

async function writing(inputs, withPeers = false) {
  await loadMissing(inputs);
  const instances = inputs.map(({ root, text }) => readers[root](text));
  const texts = byWalker(() => instances.map((value) => stringify(value)));
  for (const [index, value] of instances.entries()) strictEqual(stringify(value), texts[index]);
  // Reading a character flattens a concatenated string, which would otherwise leave its cost to whoever sends it.
  const flatly = (write, values) => calling(values.map((value) => [(each) => write(each).charCodeAt(1), value]));
  const plain = texts.map((text) => JSON.parse(text));
  const peers = withPeers ? (await import("./contenders/writers.js")).peerWriters(types[inputs[0].root]) : {};
  for (const write of Object.values(peers)) for (const data of plain) deepStrictEqual(JSON.parse(write(data)), data);
  return race({
    "built-in": flatly(JSON.stringify, plain),
    wireclass: flatly(stringify, instances),
    ...mapValues(peers, (write) => flatly(write, plain)),
  });
}

/** Each job races wireclass against the runtime's own JSON on one workload. */
export const jobs = {
  text: (inputs) => reading(inputs, String, JSON.parse),
  bytes: (inputs) =>
    reading(
      inputs,
      (text) => Buffer.from(text),
      (bytes) => JSON.parse(decoder.decode(bytes)),
    ),
  stringify: writing,
  writers: (inputs) => writing(inputs, true),
};
