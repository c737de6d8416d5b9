import { describe, expect, test } from "vitest";
import { generated } from "../cli/run.js";
import { fieldsOf, load, refusals } from "./modules.js";

const RECORD = "@field(t.record(String)) a!: Record<string, string>;";
const keyed = (keys) => ({ a: Object.fromEntries(keys.split(" ").map((key) => [key, "x"])) });

test.each(["eng fra", "nld pap spa que", "src/a.ts src/b.ts", "./a ./b", "@scope/a @scope/b left-pad"])(
  "an object keyed by %s is a record",
  async (keys) => expect(fieldsOf(await generated([keyed(keys)]))).toEqual([RECORD]),
);

describe("many sparse keys", () => {
  const words = "oak elm ash fir yew pine lime plum pear teak palm birch larch maple cedar".split(" ");
  const samples = words.map((word, index) => keyed(`${word} ${words[index % 3]}`));

  test("make a record where their values are of one kind", async () => {
    expect(fieldsOf(await generated(samples))).toEqual([RECORD]);
  });

  test("stay fields where they are not", async () => {
    expect(fieldsOf(await generated([...samples, { a: { height: 1 } }]))).toHaveLength(17);
  });
});

describe("the model of a lockfile reads the next one", () => {
  const entry = (name) => ({ version: "1.0.0", dependencies: { [name]: "^1.0.0" } });
  const flat = (...names) => ({
    packages: {
      "": entry(names[0]),
      ...Object.fromEntries(names.map((name) => [`node_modules/${name}`, entry(`${name}-core`)])),
    },
  });
  const nested = (a, b) => ({
    dependencies: {
      [a]: { version: "1.0.0", requires: { [b]: "1" }, dependencies: { [b]: { version: "1.0.0" } } },
      [b]: { version: "2.0.0" },
    },
  });

  test.each([
    ["of one package", flat("ms"), flat("debug", "@types/ms")],
    ["of several", flat("ms", "qs", "@types/qs"), flat("debug")],
    ["in the first format", nested("debug", "ms"), nested("express", "qs")],
  ])("%s", async (_, first, next) => {
    expect(refusals(load(await generated([first])).Root, next)).toEqual([]);
  });
});

describe("--record and --class", () => {
  const sample = { shops: [{ "in.stock": { apples: 1 } }], rates: { USD: { buy: 1 }, EUR: { buy: 2 } } };

  test.each([
    [["--record", 'shops["in.stock"]'], { shops: [{ "in.stock": { pears: 1 } }] }, []],
    [["--record", "$.shops[0].*"], { shops: [{ "in.stock": { pears: 1 } }] }, []],
    [["--record", "rates.*"], { rates: { NOK: { sell: 1 } } }, []],
    [[], { rates: { NOK: { buy: 1 } } }, []],
    [["--class", "rates"], { rates: { ...sample.rates, NOK: { buy: 1 } } }, ["rates.NOK"]],
  ])("with %j, %j has the issues %j", async (flags, change, paths) => {
    const { Root } = load(await generated([sample], "Root", ...flags));
    expect(refusals(Root, { ...sample, ...change })).toEqual(paths);
  });

  test.each([
    [["--record", "prices"], '--record "prices" matches no object in the samples'],
    [["--record", "rates", "--class", "rates"], '--record and --class both name "rates"'],
    [["--only", "Root"], "--only needs --from schema, openapi or types"],
  ])("%j is bad usage", async (flags, message) => {
    await expect(generated([sample], "Root", ...flags)).rejects.toThrow(message);
  });
});

test("--unknown-keys ignore holds at every depth", async () => {
  const { Root } = load(await generated([{ a: { b: 1 } }], "Root", "--unknown-keys", "ignore"));
  expect(refusals(Root, { a: { b: 1, c: 2 }, d: 3 })).toEqual([]);
});

test("a class may start as a family of globals does", async () => {
  expect(Object.keys(load(await generated([{ data: { a: 1 } }], "XML")))).toEqual(["XML", "XMLData2"]);
});
