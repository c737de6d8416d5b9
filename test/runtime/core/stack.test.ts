import { describe, expect, test } from "vitest";
import { define, fromPlain, t, toJSON } from "wireclass";
import { issuesOf } from "../../support/issues.js";

const overflow = () => 1 + overflow();

describe("a hook that runs out of stack", () => {
  const Checked = define(class {}, { id: { type: Number, validate: overflow } });
  const Nested = t.custom(t.unknown(), { decoder: (wire) => fromPlain(Checked, wire), encoder: (value) => value });

  test.each([
    ["t.catch", t.catch(t.nullable(Checked), null), { id: 1 }],
    ["skipInvalid", t.array(Checked, { skipInvalid: true }), [{ id: 1 }]],
    ["a union", t.union(Checked, t.unknown()), { id: 1 }],
    ["t.catch around a call of its own", t.catch(Nested, null), { id: 1 }],
  ])("is a limit, which %s does not hide", (_, type, wire) => {
    expect(issuesOf(type, wire)).toMatchObject([{ code: "limit" }]);
  });

  test("a RangeError of the hook's own is still an ordinary issue", () => {
    const type = t.custom(Number, { decoder: BigInt, encoder: Number });
    expect(fromPlain(t.catch(type, 0n), 1.5)).toBe(0n);
  });
});

// docs/guide/errors.md states this depth for the types that need the most stack.
describe("256 levels are read and written below 3,000 frames of the caller", () => {
  const next = (Class) => ({ next: t.optional(() => Class()) });
  const Flat = define(class {}, { inner: { type: t.object(next(() => Flat)), flatten: true } });
  const Migrating = define(
    class {},
    next(() => Migrating),
    { migrate: (wire) => wire },
  );
  const Plain = t.union(t.object({ end: Number }), t.object(next(() => Plain)));
  const Catching = t.union(t.object({ end: Number }), t.object({ next: t.optional(t.catch(() => Catching, {})) }));
  const below = (frames, action) => (frames ? [below(frames - 1, action)][0] : action());

  test.each(Object.entries({ Flat, Migrating, Plain, Catching }))("%s", (_, type) => {
    const wire = JSON.parse(`${'{"next":'.repeat(255)}{}${"}".repeat(255)}`);
    expect(below(3000, () => toJSON(fromPlain(type, wire), { type }))).toEqual(wire);
  });
});
