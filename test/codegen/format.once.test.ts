import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNumber } from "../../src/codegen/write/format-number.js";
import { Context } from "../../src/runtime/core/context.js";
import { dateType } from "../../src/runtime/types/dates/date.js";
import { formatTimestamp } from "../../src/runtime/types/dates/format-timestamp.js";
import { parseTimestamp } from "../../src/runtime/types/dates/timestamp.js";
import { runs } from "../support/arbitrary-model.js";

test("parses and formats timestamps as Date does", () => {
  const instants = fc.noBias(fc.integer({ min: -62_167_219_200_000, max: 253_402_300_799_999 }));
  const edges = ["0000-01-01", "0000-02-29", "1900-03-01", "2000-02-29", "9999-12-31"].map((day) => [Date.parse(day)]);
  const property = fc.property(instants, (instant) => {
    const text = new Date(instant).toISOString();
    expect(formatTimestamp(instant)).toBe(text);
    for (const variant of [text, text.replace("Z", "987-09:30"), text.replace(/\..*/, "+05:45")]) {
      expect(parseTimestamp(variant, 0, variant.length)).toBe(Date.parse(variant));
      expect(Number(dateType.read(variant, new Context({})))).toBe(Date.parse(variant));
    }
  });
  fc.assert(property, { ...runs(5000), examples: edges });
});

test("formats numbers as JSON.stringify does", () => {
  const decimals = fc.tuple(
    fc.integer({ min: 0, max: 15 }),
    fc.noBias(fc.maxSafeNat()),
    fc.integer({ min: 0, max: 8 }),
  );
  const short = decimals.map(([length, digits, places]) => Number(`${digits % 10 ** length}e-${places}`));
  const numbers = fc.oneof(
    short,
    short.map((number) => -number),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  const edges = [
    0,
    -0,
    -1.5,
    0.001,
    0.0005,
    0.1 + 0.2,
    1000,
    1e6,
    1_000_001.01,
    999_999_999.999,
    1e9,
    1.005,
    1e21,
    1e-6,
    1e-7,
    -0.000_01,
    999_999_999.999_999,
  ];
  const property = fc.property(numbers, (number) => formatNumber(number) === JSON.stringify(number));
  fc.assert(property, { ...runs(20_000), examples: edges.map((edge) => [edge]) });
});
