import Ajv07 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0", "openapi-3.1"] as const;

// Strict mode refuses a keyword that the dialect lacks. It would also refuse a tuple with optional members, and 1e999.
const OPTIONS = {
  // Without this, Ajv misses an absent key whose name is the empty string.
  allErrors: true,
  ownProperties: true,
  strictTypes: true,
  strictTuples: false,
  strictNumbers: false,
  // Ajv divides in binary, where 0.07 is not quite a multiple of 0.01.
  multipleOfPrecision: 9,
  code: { optimize: false },
};

const validators = {
  "draft-2020-12": addFormats(new Ajv2020(OPTIONS)),
  "draft-07": addFormats(new Ajv07(OPTIONS)),
  "openapi-3.0": addFormats(new Ajv07(OPTIONS)).addKeyword("components").removeKeyword("discriminator"),
  "openapi-3.1": addFormats(new Ajv2020(OPTIONS)).addKeyword("components").removeKeyword("discriminator"),
};
validators["openapi-3.0"].addKeyword("discriminator").addKeyword("example");
validators["openapi-3.1"].addKeyword("discriminator");

/** Ajv passes over a key called `__proto__` and throws on a lone surrogate, so it gets others, in schema and data alike. */
const forAjv = (text: string) =>
  JSON.parse(text.replaceAll('"__proto__"', '"__proto__, renamed"').replaceAll("\\ud800", "\\ufffd"));

/** Ajv's verdict on JSON text, under a schema of the given dialect. */
export function validatorOf(schema, target: (typeof TARGETS)[number] = "draft-2020-12") {
  const ajv = validators[target];
  // Ajv knows the exclusive bounds only as numbers, and OpenAPI 3.0 only as flags.
  const flagged = /"(?:minimum|maximum)":([^,]+),("exclusiveM\w+"):true/g;
  const text = JSON.stringify(schema);
  const renamed = forAjv(target === "openapi-3.0" ? text.replace(flagged, "$2:$1") : text);
  const validate = ajv.compile(renamed);
  ajv.removeSchema(renamed);
  return (text: string) => validate(forAjv(text)) as boolean;
}
