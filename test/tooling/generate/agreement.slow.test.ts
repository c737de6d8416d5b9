// "Never a silent loss": where `generate` reports none, its model and Ajv accept the same documents.
import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify, tryFromJSON } from "wireclass";
import { generatedFrom, load } from "./modules.js";

const KEYS = ["a", "b", "c"];
const SCALARS = [null, true, 0, 1, 2, 3, 1.5, -1, "", "x", "y", "xy", "😀"];
const DEFINITIONS = ["A", "B", "C"];

const key = fc.constantFrom(...KEYS);
const scalar = fc.constantFrom(...SCALARS);
const small = fc.nat(2);
const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const typed = (...names) => fc.constantFrom(...names, ...names, ...names.map((name) => [name, "null"]));
const reference = (names) => fc.constantFrom(...names).map((name) => ({ $ref: `#/$defs/${name}` }));

/** `earlier` are the definitions that may stand bare. Inside an object or an array any may, which makes recursion. */
function schemas(depth, earlier) {
  const leaves = [
    some({ type: typed("string") }, { minLength: small, maxLength: small, pattern: fc.constantFrom("^x", "y$") }),
    some({ type: typed("number", "integer") }, { minimum: small, exclusiveMaximum: fc.nat(3) }),
    some({ type: typed("number", "integer") }, { multipleOf: fc.constantFrom(2, 0.5) }),
    some({ type: fc.constantFrom("boolean", "null", "string", "object", "array", ["string", "integer"]) }, {}),
    some({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }, {}),
    some({ const: scalar }, {}),
    fc.boolean(),
    ...earlier.map((name) => reference([name])),
  ];
  if (!depth) return fc.oneof(...leaves);
  const [inner, beside] = [schemas(depth - 1, DEFINITIONS), schemas(depth - 1, earlier)];
  const object = some(
    { type: typed("object"), properties: fc.dictionary(key, inner, { maxKeys: 3, noNullPrototype: true }) },
    { required: fc.uniqueArray(key, { maxLength: 2 }), additionalProperties: fc.oneof(fc.boolean(), inner) },
  );
  const members = fc.array(fc.oneof(beside, object), { minLength: 1, maxLength: 2 });
  const properties = fc.dictionary(key, fc.oneof(...leaves), { maxKeys: 2, noNullPrototype: true });
  const required = fc.uniqueArray(key, { minLength: 1, maxLength: 2 });
  const part = some({ type: fc.constant("object"), properties }, { required, unevaluatedProperties: fc.boolean() });
  const presence = fc.array(some({ required }, {}), { minLength: 1, maxLength: 2 });
  const combined = (own, lists) =>
    fc
      .tuple(own, fc.constantFrom("allOf", "anyOf", "oneOf"), lists)
      .map(([own, keyword, list]) => ({ ...own, [keyword]: list }));
  return fc.oneof(
    combined(part, fc.array(part, { minLength: 1, maxLength: 2 })),
    combined(object, presence),
    fc.tuple(object, key, required).map(([own, given, needed]) => ({ ...own, dependentRequired: { [given]: needed } })),
    fc.oneof(...leaves),
    { arbitrary: object, weight: 3 },
    some({ type: typed("array"), items: inner }, { minItems: small, maxItems: small, uniqueItems: fc.boolean() }),
    some({ type: typed("array"), prefixItems: fc.tuple(inner, inner), items: fc.constant(false) }, { minItems: small }),
    ...["allOf", "allOf", "anyOf", "oneOf"].map((keyword) => some({ [keyword]: members }, {})),
    fc
      .tuple(object, fc.constantFrom("allOf", "anyOf"), members)
      .map(([own, keyword, list]) => ({ ...own, [keyword]: list })),
  );
}

const documents = fc
  .record({ A: schemas(1, []), B: schemas(2, ["A"]), C: schemas(2, ["A", "B"]) })
  .map(($defs) => ({ $defs: { ...$defs }, type: "object", properties: { v: { $ref: "#/$defs/C" } }, required: ["v"] }));

const values = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie("value"), { maxLength: 3 }), {
    arbitrary: fc.dictionary(key, tie("value"), { maxKeys: 3 }),
    weight: 3,
  }),
})).value;

const TEXTS = [
  ...new Set([...SCALARS, ...fc.sample(values, { seed: 1, numRuns: 500 })].map((v) => JSON.stringify({ v }))),
];

test("a model reads what its schema allows, and nothing else unless a loss is reported", async () => {
  const counts = { exact: 0, accepted: 0 };
  const ajv = new Ajv({ strict: false, validateSchema: false, meta: false, code: { optimize: false } });
  const agrees = async (document) => {
    const { source, losses } = await generatedFrom("schema", document, "--name", "Root", "--only", "Root");
    const { Root } = load(source);
    const isValid = ajv.compile(document);
    if (!losses.length) counts.exact++;
    for (const text of TEXTS) {
      const [result, isAllowed] = [tryFromJSON(Root, text), isValid(JSON.parse(text))];
      if (result.ok !== isAllowed && (isAllowed || !losses.length)) {
        expect.fail(`${text} is ${isAllowed ? "refused" : "read"} by\n${source}`);
      }
      if (!result.ok || losses.length) continue;
      counts.accepted++;
      if (!isValid(JSON.parse(stringify(result.value)))) expect.fail(`${text} is written wrongly by\n${source}`);
    }
  };
  await fc.assert(fc.asyncProperty(documents, agrees), {
    seed: Number(process.env.SEED ?? 15),
    numRuns: Number(process.env.RUNS ?? 60),
  });
  expect(counts.exact).toBeGreaterThan(10);
  expect(counts.accepted).toBeGreaterThan(500);
});
