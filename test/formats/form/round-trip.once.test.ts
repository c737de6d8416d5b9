import fc from "fast-check";
import { expect, test } from "vitest";
import { EncodeError, t } from "wireclass";
import { fromForm, toSearchParams, tryFromForm } from "wireclass/form";
import { arbitraryCase, runs, snapshot } from "../../support/arbitrary-model.js";

/** A form holds one object, so each generated type goes under a key. */
const cases = arbitraryCase().map((inner) => ({
  type: t.object({ it: inner.type }),
  inner,
  [fc.toStringMethod]: () => fc.stringify(inner),
}));

function written({ type, inner }) {
  try {
    return toSearchParams({ it: inner.value }, { ...inner.writeOptions, type });
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    return undefined;
  }
}

test("the query of a value reads back as that value, or is not written", () => {
  const seen = { written: 0, refused: 0 };
  const property = fc.property(cases, (given) => {
    const params = written(given);
    seen[params ? "written" : "refused"]++;
    if (!params) return;
    const { it } = fromForm(given.type, params.toString(), given.inner.readOptions);
    expect(snapshot(it), params.toString()).toBe(snapshot(given.inner.expected));
  });
  fc.assert(property, runs(300));
  expect(seen.written).toBeGreaterThan(seen.refused);
});

test("a query with damaged names gives a value or issues, none of them a fault of the reader's", () => {
  const ending = fc.constantFrom("", "", "[]", "[0]", "[7]", ".x", "[", "]", "[x][]", ".", "[][]");
  const property = fc.property(cases, fc.infiniteStream(ending), (given, endings) => {
    const damaged = new URLSearchParams();
    for (const [name, value] of written(given) ?? []) {
      damaged.append(name + endings.next().value, value);
      if (endings.next().value === ".x") damaged.append(name, value);
    }
    const issues = tryFromForm(given.type, damaged).error?.issues ?? [];
    expect(issues.filter(({ cause, path }) => cause instanceof TypeError && !path.length)).toEqual([]);
  });
  fc.assert(property, runs(100));
});
