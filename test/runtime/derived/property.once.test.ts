import fc from "fast-check";
import { expect, test } from "vitest";
import { DefinitionError, MergeModels, OmitModel, PartialModel, PickModel, stringify, tryFromJSON } from "wireclass";
import { lineageOf } from "../../../src/runtime/model/shape/lineage.js";
import { arbitraryDamagedCase, runs } from "../../support/arbitrary-model.js";

/** A copy of a generated class, where it has nothing that a derived model refuses or leaves behind. */
function copyOf(type) {
  if (typeof type !== "function" || !type.prototype) return undefined;
  try {
    const { validate, migrate, construct } = lineageOf(type).options;
    return validate || migrate || construct ? undefined : OmitModel(type, []);
  } catch (error) {
    if (error instanceof DefinitionError && /a getter|a tagged class|has no fields/.test(error.message)) return;
    throw error;
  }
}

/** What a type makes of a document: the text that it writes back, or its issues. */
function outcome(type, text, { readOptions, options }) {
  const { ok, value, error } = tryFromJSON(type, text, readOptions);
  if (!ok) return error.issues.map(({ path, code, message }) => ({ path, code, message }));
  try {
    return stringify(value, { ...options, type });
  } catch (refusal) {
    return refusal.issues.map(({ path, code }) => ({ path, code, written: true }));
  }
}

test("a model derived from all of a class's fields reads, rejects and writes as the class does", () => {
  let compared = 0;
  const property = fc.property(arbitraryDamagedCase(), (given) => {
    const Copy = copyOf(given.type);
    if (!Copy) return;
    compared++;
    const Merged = MergeModels(Copy, PickModel(Copy, []));
    for (const { text } of [given, ...given.damaged]) {
      const expected = outcome(given.type, text, given);
      expect(outcome(Copy, text, given), text).toEqual(expected);
      expect(outcome(Merged, text, given), text).toEqual(expected);
    }
    const Partly = PartialModel(Copy);
    expect(tryFromJSON(Partly, given.text, given.readOptions).error).toBeUndefined();
    expect(Object.keys(Partly.fromJSON({}, given.readOptions))).toEqual([]);
  });
  fc.assert(property, runs(100));
  expect(compared).toBeGreaterThan(20);
});
