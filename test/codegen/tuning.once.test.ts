import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { configure, define, fromPlain, stringify, t, toJSON } from "wireclass";
import { LayoutWatch } from "../../src/codegen/layout-watch.js";
import { tuning } from "../../src/codegen/tuning.js";
import { shared } from "../../src/runtime/core/shared.js";
import { FAIL } from "../../src/runtime/core/type.js";
import { arbitraryDamagedCase, runs, snapshot } from "../support/arbitrary-model.js";
import { scannerFor } from "./scanners.js";

const usual = { ...tuning };
afterEach(() => Object.assign(tuning, usual));

function byWalker(action) {
  configure({ compile: false });
  try {
    return action();
  } catch {
    return FAIL;
  } finally {
    configure({ compile: true });
  }
}

/** Checks a result of generated code against the walker's, and tells whether there was one. */
function agrees(result, walk): boolean {
  if (result !== FAIL) expect(snapshot(result, true)).toBe(snapshot(byWalker(walk), true));
  return result !== FAIL;
}

test.each([
  { manyOptional: -1, maxLayoutsTimesFields: -1, printsQuickly: false },
  { manyOptional: -1, printsQuickly: !tuning.printsQuickly },
  { manyOptional: Infinity },
])("generated code gives the walker's answers under %o", (settings) => {
  Object.assign(tuning, settings);
  const { read, write } = shared.accelerator;
  const property = fc.property(arbitraryDamagedCase(), ({ type, value, text, damaged, readOptions, writeOptions }) => {
    // Twice, since a writer that has met bare digits changes its way.
    for (const _ of [1, 2])
      expect(write(value, writeOptions, true)).toBe(byWalker(() => stringify(value, writeOptions)));
    agrees(write([value, value], undefined, true), () => stringify([value, value]));
    agrees(write(value, writeOptions, false), () => toJSON(value, writeOptions));
    for (const { wire } of [{ wire: JSON.parse(text) }, ...damaged]) {
      const result = read(type, wire, readOptions, false);
      agrees(result, () => fromPlain(type, wire, readOptions));
    }
  });
  fc.assert(property, runs(100));
});

test.each([undefined, false, (_, Class) => new Class()])(
  "a model of 150 optional fields with construct: %s",
  (construct) => {
    const fields = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`f${index}`, t.optional(Number)]));
    const Wide = define(class {}, { ...fields, id: Number, size: { type: Number, default: 7 } }, { construct });
    const wire = { id: 5, f149: 1, f0: 2, f32: 3, f31: 4 };
    const { read, write } = shared.accelerator;
    const expected = '{"f0":2,"f31":4,"f32":3,"f149":1,"id":5,"size":7}';
    for (const value of [scannerFor(Wide)(JSON.stringify(wire)), read(Wide, wire, undefined, false)]) {
      expect(value).toBeInstanceOf(Wide);
      expect([JSON.stringify({ ...value }), write(value, undefined, true)]).toEqual([expected, expected]);
    }
    expect([scannerFor(Wide)('{"f0":1}'), read(Wide, { id: 1, other: 2 }, undefined, false)]).toEqual([FAIL, FAIL]);
  },
);

describe("the watch on layouts", () => {
  const verdicts = (watch, count, objectAt, values?) =>
    Array.from({ length: count }, (_, index) => --watch.dense < 0 && watch.isSparse(objectAt(index), values));
  const regular = (index) => ({ [`key${index % 2}`]: 1 });
  const irregular = (index) => ({ [`key${index}`]: 1 });

  test("keeps to the dense way for a few layouts", () => {
    expect(verdicts(new LayoutWatch(48), 40_000, regular)).not.toContain(true);
  });

  test("turns to the sparse way for many layouts, and back when the data changes", () => {
    const watch = new LayoutWatch(48);
    expect(verdicts(watch, 20_000, irregular).slice(10)).not.toContain(false);
    expect(verdicts(watch, 40_000, regular).slice(20_000)).not.toContain(true);
    expect(verdicts(watch, 40_000, irregular).slice(20_000)).not.toContain(false);
  });

  test("turns to the sparse way for objects that are nearly empty, if it is told their size", () => {
    expect(verdicts(new LayoutWatch(150), 1000, regular, 3).slice(64)).not.toContain(false);
  });
});

test.each([12, 60, 300])(
  "a list gives the walker's answers as its objects change, with %i optional fields",
  (count) => {
    const keys = Array.from({ length: count }, (_, index) => `f${index}`);
    const type = [t.object(Object.fromEntries(keys.map((key) => [key, t.optional(Number)])))];
    const { read, write } = shared.accelerator;
    for (const has of [(row, key) => row > 100 || key < 3, (row, key) => (row * 7919 + 13) % (key + 2) === 0]) {
      const rows = Array.from({ length: 200 }, (_, row) =>
        Object.fromEntries(keys.flatMap((key, index) => (has(row, index) ? [[key, row]] : []))),
      );
      const text = JSON.stringify(rows);
      expect(JSON.stringify(scannerFor(type)(text))).toBe(text);
      expect(JSON.stringify(read(type, rows, undefined, false))).toBe(text);
      expect(JSON.stringify(write(rows, { type }, false))).toBe(text);
      expect(write(rows, { type }, true)).toBe(text);
    }
  },
);

test.each([true, false])(
  "an array of numbers is printed only once it is checked, printsQuickly: %s",
  (printsQuickly) => {
    tuning.printsQuickly = printsQuickly;
    const Line = define(class {}, { points: [t.tuple(Number, Number)] });
    const line = Object.assign(new Line(), { points: [[1.5, -0]] });
    expect(stringify(line)).toBe('{"points":[[1.5,0]]}');
    expect(toJSON(line).points[0]).not.toBe(line.points[0]);
    Object.assign(line.points[0], { toJSON: () => "other" });
    expect(stringify(line)).toBe('{"points":[[1.5,0]]}');
    line.points = [[1, NaN]];
    expect(() => stringify(line)).toThrow("points[0][1]");
  },
);
