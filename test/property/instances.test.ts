import fc from "fast-check";
import { expect, test } from "vitest";
import { copy, equals, fromJSON, reuse, stringify } from "wireclass";
import { arbitraryDice } from "../support/arbitrary-dice.js";
import { arbitraryCase, runs, snapshot } from "../support/arbitrary-model.js";

test("a copy is a new instance that equals its source, which is left as it was", () => {
  const property = fc.property(arbitraryCase({ root: "model" }), ({ value, writeOptions }) => {
    const before = snapshot(value, true);
    const copied = copy(value);
    expect([copied === value, equals(copied, value), snapshot(value, true)]).toEqual([false, true, before]);
    expect(stringify(copied, writeOptions)).toBe(stringify(value, writeOptions));
  });
  fc.assert(property, runs(100));
});

test("two values are equal when they hold the same, and reuse gives one that equals the new value", () => {
  const seen = { equal: 0, different: 0 };
  const cases = arbitraryCase({ root: "model", without: ["exclude", "collisions", "subclasses", "files"] });
  const property = fc.property(cases, arbitraryDice(), ({ type, value, sample, readOptions, writeOptions }, dice) => {
    const read = (written) => fromJSON(type, stringify(written, writeOptions), readOptions);
    const previous = read(value);
    for (const next of [read(value), read(sample(dice).value)]) {
      const before = [snapshot(previous, true), snapshot(next, true)];
      const isSame = snapshot(previous) === snapshot(next);
      const result = reuse(previous, next);
      seen[isSame ? "equal" : "different"]++;
      expect([equals(previous, next), equals(result, next), snapshot(result)]).toEqual([isSame, true, snapshot(next)]);
      if (before[0] === before[1]) expect(result === previous).toBe(true);
      expect([snapshot(previous, true), snapshot(next, true)]).toEqual(before);
    }
  });
  fc.assert(property, runs(100));
  expect(Math.min(seen.equal, seen.different)).toBeGreaterThan(50);
});

test.each([
  ["server", "client"],
  ["client", "server"],
])("what the %s writes, the %s reads", (side, other) => {
  const cases = arbitraryCase({ without: ["omit", "subclasses", "files", "groups"] });
  const property = fc.property(cases, ({ type, value, readOptions }) => {
    const read = fromJSON(type, stringify(value, { type, side }), { ...readOptions, side: other });
    const again = fromJSON(type, stringify(read, { type, side }), { ...readOptions, side: other });
    expect(snapshot(again)).toBe(snapshot(read));
  });
  fc.assert(property, runs(100));
});

function holdsAll(whole, part) {
  if (Object(part) !== part) return whole === part;
  return Object(whole) === whole && Object.keys(part).every((key) => holdsAll(whole[key], part[key]));
}

test('side: "both" reads back whole, apart from the fields that no side writes', () => {
  const cases = arbitraryCase({
    root: "model",
    without: ["omit", "subclasses", "files", "groups", "hooks", "embedding"],
  });
  const property = fc.property(cases, ({ type, value, readOptions }) => {
    const write = (instance) => stringify(instance, { type, side: "both" });
    const readBack = (instance) => fromJSON(type, write(instance), { ...readOptions, side: "both" });
    const read = readBack(value);
    // A field that was not set reads back as its default, so the first result may hold more than the value.
    expect(holdsAll(JSON.parse(write(read)), JSON.parse(write(value))), `${write(read)}\n${write(value)}`).toBe(true);
    expect(equals(readBack(read), read)).toBe(true);
  });
  fc.assert(property, runs(100));
});
