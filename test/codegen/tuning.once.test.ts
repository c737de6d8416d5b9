import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { configure, define, fromPlain, stringify, t, toJSON } from "wireclass";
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

test.each([{ manyOptional: -1, printsQuickly: false }, { printsQuickly: !tuning.printsQuickly }])(
  "generated code gives the walker's answers under %o",
  (settings) => {
    Object.assign(tuning, settings);
    const { read, write } = shared.accelerator;
    const property = fc.property(
      arbitraryDamagedCase(),
      ({ type, value, text, damaged, readOptions, writeOptions }) => {
        // Twice, since a writer that has met bare digits changes its way.
        for (const _ of [1, 2])
          expect(write(value, writeOptions, true)).toBe(byWalker(() => stringify(value, writeOptions)));
        agrees(write([value, value], undefined, true), () => stringify([value, value]));
        agrees(write(value, writeOptions, false), () => toJSON(value, writeOptions));
        for (const { wire } of [{ wire: JSON.parse(text) }, ...damaged]) {
          const result = read(type, wire, readOptions, false);
          agrees(result, () => fromPlain(type, wire, readOptions));
        }
      },
    );
    fc.assert(property, runs(100));
  },
);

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
