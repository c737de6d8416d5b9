import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify, tryFromJSON } from "wireclass";
import { standardSchema, toJSONSchema } from "wireclass/schema";
import { arbitraryCase, arbitraryDamagedCase, BEYOND_JSON_SCHEMA, runs } from "../../support/arbitrary-model.js";
import { TARGETS, validatorOf } from "./validator.js";

/** The refusals that docs/formats/schema.md lists as beyond a schema, where the generated types can meet them. */
const INEXPRESSIBLE = [
  /has too many digits|a number would change|at most 4300 digits/,
  /got the bigint/,
  /finite number|Infinity/,
  /too long to count in milliseconds/,
];

const isInexpressible = ({ message, hint }) => INEXPRESSIBLE.some((kind) => kind.test(`${message} ${hint}`));

/** Ajv compiles each candidate, so shrinking a failure would take minutes. */
const unshrunk = (count: number) => ({ ...runs(count), endOnFailure: true });

/** Whether the reader and Ajv draw the line for a URL in different places, as the docs say that they do. */
const isUri = validatorOf({ type: "string", format: "uri" });
const holdsOddUrl = (wire) =>
  typeof wire === "string"
    ? URL.canParse(wire) !== isUri(JSON.stringify(wire))
    : typeof wire === "object" && wire !== null && Object.values(wire).some(holdsOddUrl);

test.each(TARGETS)("Ajv and the strict reader agree on valid and damaged documents, in %s", (target) => {
  const verdicts = { accepted: 0, refused: 0, excused: 0 };
  // A field's own message would hide the kind of refusal.
  const cases = arbitraryDamagedCase({ without: [...BEYOND_JSON_SCHEMA, "messages"], with: ["ambiguity"] });
  fc.assert(
    fc.property(cases, ({ type, readOptions, text, damaged }) => {
      const schema = toJSONSchema(type, { target, ...readOptions });
      const accepts = validatorOf(schema, target);
      // OpenAPI 3.0 has no way to give each position of a tuple its own schema, and the older dialects cannot count the
      // items that fit, so they accept more.
      const fullest = JSON.stringify(toJSONSchema(type, readOptions));
      const isLoose =
        (target === "openapi-3.0" && /prefixItems|propertyNames/.test(fullest)) ||
        (["draft-07", "openapi-3.0"].includes(target) && /"minContains":[2-9]/.test(fullest));
      for (const document of [text, ...damaged.map((each) => each.text)]) {
        const { ok, error } = tryFromJSON(type, document, readOptions);
        const isBeyond = !ok && (isLoose || error.issues.every(isInexpressible));
        const hasOddUrl = JSON.stringify(schema).includes('"format":"uri"') && holdsOddUrl(JSON.parse(document));
        if (accepts(document) !== ok && (isBeyond || hasOddUrl)) verdicts.excused++;
        else {
          expect(accepts(document), `${document}\n${error?.message}\n${JSON.stringify(schema)}`).toBe(ok);
          verdicts[ok ? "accepted" : "refused"]++;
        }
      }
    }),
    unshrunk(150),
  );
  expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(verdicts.excused * 5);
});

test.each(TARGETS)("both schemas accept all that is written, with hooks and lenient classes too, in %s", (target) => {
  fc.assert(
    fc.property(
      arbitraryCase({ without: ["farDates", "subclasses"], with: ["ambiguity"] }),
      ({ type, value, options, readOptions, writeOptions }) => {
        const text = stringify(value, writeOptions);
        const output = toJSONSchema(type, { target, io: "output", ...options });
        const input = standardSchema(type, readOptions)["~standard"].jsonSchema.input({ target });
        for (const schema of [output, input]) {
          expect(validatorOf(schema, target)(text), `${text}\n${JSON.stringify(schema)}`).toBe(true);
        }
      },
    ),
    unshrunk(60),
  );
});
