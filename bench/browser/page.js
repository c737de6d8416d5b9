// Runs in the page. run.js bundles it, and supplies the module "bench:setup".
import { builds, inputs, instanceMakers } from "bench:setup";
import * as v from "valibot";
import * as z from "zod";
import { valibotSchemas, zodSchemas } from "../contenders/schemas.js";
import { mapValues, outlineOf, signatureOf } from "../outline.js";
import { calling, race } from "../race.js";

z.config({ jitless: true });

const { wireclass } = builds;
const makerOf = (Class) => instanceMakers[signatureOf(outlineOf(Class))](Class);
const valibotOf = valibotSchemas((schema, Class) => (Class ? v.pipe(schema, v.transform(makerOf(Class))) : schema));
const zodOf = zodSchemas((schema, Class) => (Class ? schema.transform(makerOf(Class)) : schema));

const readers = {
  ...mapValues(builds, ({ roots }) => mapValues(roots, (Class) => Class.fromJSON.bind(Class))),
  valibot: mapValues(wireclass.roots, (Class) => {
    const schema = valibotOf(outlineOf(Class));
    return (text) => v.parse(schema, JSON.parse(text));
  }),
  zod: mapValues(wireclass.roots, (Class) => {
    const schema = zodOf(outlineOf(Class));
    return (text) => schema.parse(JSON.parse(text));
  }),
};

function reading(list) {
  // Writing checks the class and the values of every instance, so equal text means equal instances.
  for (const { root, text } of list) {
    const [expected, ...others] = ["wireclass", "valibot", "zod"].map((name) =>
      wireclass.stringify(readers[name][root](text)),
    );
    if (others.some((other) => other !== expected)) throw new Error(`a peer misreads ${root}`);
  }
  return race({
    "JSON.parse": calling(list.map(({ text }) => [(input) => JSON.parse(input), text])),
    ...mapValues(readers, (byRoot) => calling(list.map(({ root, text }) => [byRoot[root], text]))),
  });
}

function writing(list) {
  const instancesBy = (name) => list.map(({ root, text }) => readers[name][root](text));
  const flatly = (write, values) => calling(values.map((value) => [(each) => write(each).charCodeAt(1), value]));
  const plain = instancesBy("wireclass").map((value) => JSON.parse(wireclass.stringify(value)));
  return race({
    "JSON.stringify": flatly(JSON.stringify, plain),
    ...mapValues(builds, ({ stringify }, name) => flatly(stringify, instancesBy(name))),
  });
}

globalThis.measure = async () => {
  const results = { "browser-text": {}, "browser-stringify": {} };
  for (const [name, list] of Object.entries(inputs)) results["browser-text"][name] = await reading(list);
  for (const [name, list] of Object.entries(inputs)) results["browser-stringify"][name] = await writing(list);
  return results;
};
