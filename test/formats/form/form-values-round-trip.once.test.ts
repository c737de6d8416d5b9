import fc from "fast-check";
import { expect, test } from "vitest";
import { equals, fromJSON, stringify } from "wireclass";
import { formSchema, toFormValues } from "wireclass/form";
import { arbitraryCase, runs, snapshot } from "../../support/arbitrary-model.js";

/** Every object inside a value, and the value itself. */
function objectsIn(value, found = new Set()) {
  if (Object(value) !== value || found.has(value)) return found;
  found.add(value);
  const isCollection = value instanceof Map || value instanceof Set;
  for (const part of isCollection ? value : Object.values(value)) objectsIn(part, found);
  return found;
}

/** The form values of a generated instance. The case is skipped if it has the one name that no form may have. */
function formValuesOf(instance, options) {
  try {
    return toFormValues(instance, options);
  } catch (error) {
    fc.pre(error.issues?.[0].path.at(-1) !== "__proto__");
    throw error;
  }
}

test('under side: "both", formSchema reads the form values back to the instance that JSON gives', () => {
  const property = fc.property(arbitraryCase({ root: "model" }), ({ type, value, options: { groups } }) => {
    const options = { side: "both", groups } as const;
    // An instance of an untagged subclass is written by its own class when it is the root.
    const throughJSON = (given) => fromJSON(type, stringify(given, { ...options, type }), options);
    const stored = throughJSON(value);
    const values = formValuesOf(stored, options);
    const { value: back, issues } = formSchema(type, options)["~standard"].validate(structuredClone(values));
    // A default may hold a field that no write sends, so JSON is the measure here too.
    const expected = throughJSON(stored);
    expect(issues, snapshot(values)).toBeUndefined();
    expect(snapshot(back), snapshot(values)).toBe(snapshot(expected));
    expect(equals(back, expected)).toBe(true);
    const own = objectsIn(stored);
    for (const object of objectsIn(values)) {
      expect([Object.prototype, Array.prototype]).toContain(Object.getPrototypeOf(object));
      expect(own.has(object)).toBe(false);
    }
  });
  fc.assert(property, { ...runs(200), endOnFailure: true });
});
