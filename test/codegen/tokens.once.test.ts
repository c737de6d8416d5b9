import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "wireclass";
import { FAIL } from "../../src/runtime/core/type.js";
import { runs } from "../support/arbitrary-model.js";
import { bothForms, parsedOrFail, scannerFor } from "./scanners.js";

test("scans a number exactly where JSON.parse does, to the same value", () => {
  const scan = scannerFor(Number);
  const soup = fc.string({ unit: fc.constantFrom(..."00123456789-+..eE"), maxLength: 20 });
  const decimals = fc.stringMatching(/^-?\d{1,9}(\.\d{1,12})?$/);
  const property = fc.property(fc.oneof(soup, decimals), (text) => {
    const expected = parsedOrFail(text);
    fc.pre(expected === FAIL || Math.abs(expected) <= Number.MAX_SAFE_INTEGER);
    expect(scan(text)).toBe(expected);
  });
  fc.assert(property, runs(5000));
});

test("rounds a long fraction as JSON.parse does, even beside the halfway point between two numbers", () => {
  const scan = scannerFor(Number);
  const parts = [
    fc.bigInt(2n ** 52n, 2n ** 53n - 1n),
    fc.integer({ min: 2, max: 70 }),
    fc.integer({ min: 15, max: 25 }),
  ];
  const property = fc.property(fc.noBias(fc.tuple(...parts)), ([mantissa, shift, length]) => {
    // The exact digits of (mantissa + ½) / 2 ** shift.
    const digits = `${(2n * mantissa + 1n) * 5n ** BigInt(shift + 1)}`.padStart(shift + 2, "0");
    const halfway = `${digits.slice(0, -shift - 1)}.${digits.slice(-shift - 1)}`;
    const cut = halfway.slice(0, Math.max(length, halfway.indexOf(".") + 2));
    const texts = [halfway, cut, `${cut}9`, `-${cut}5`, `${Number(cut)}`];
    return texts.every((text) => scan(text) === JSON.parse(text));
  });
  fc.assert(property, runs(10_000));
});

test("scans strings exactly where JSON.parse does, to the same values", () => {
  const scan = scannerFor([String]);
  // The low bytes of Ģ, Ŝ and Ā are a quote, a backslash and a zero.
  const units = [
    ..."abn\\\\é€😀\u007fĢŜĀÿ",
    "\ud800",
    "\udc00",
    "\\u00e9",
    '\\"',
    '","',
    '","',
    "fourteen chars",
    '"',
    "\n",
  ];
  const property = fc.property(fc.string({ unit: fc.constantFrom(...units), maxLength: 12 }), (inside) => {
    for (const input of bothForms(`["${inside}"]`)) expect(scan(input)).toEqual(parsedOrFail(input));
  });
  fc.assert(property, runs(4000));
});

test("takes each byte in a string as the engine does, at each place in a word", () => {
  const scan = scannerFor(String);
  const inputs = [0, 1, 2, 3].flatMap((offset) =>
    Array.from({ length: 256 }, (_, byte) => Uint8Array.of(34, ...Array(offset).fill(97), byte, 120, 34)),
  );
  expect(inputs.map(scan)).toEqual(inputs.map(parsedOrFail));
});

test("takes no wide character for the ASCII in its low byte, wherever it stands in a long text", () => {
  const scan = scannerFor([Number]);
  for (const offset of [0, 1, 14, 15, 16, 8190, 8191, 8192, 16_383, 20_000]) {
    expect(scan(`[${" ".repeat(offset)}1]`)).toEqual([1]);
    expect(scan(`[${" ".repeat(offset)}\u0131]`)).toBe(FAIL);
  }
});

test("refuses exactly the UTF-8 that a strict decoder refuses", () => {
  const scan = scannerFor(String);
  const edges = [0x61, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
  const leads = [0x80, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xec, 0xed, 0xee, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xf8, 0xff];
  const tails = edges.flatMap((second) =>
    [0x61, 0xbf].flatMap((third) => [
      [second, third, 0x61],
      [second, third, 0x80],
    ]),
  );
  const inputs = leads.flatMap((lead) => tails.map((tail) => Uint8Array.of(34, lead, ...tail, 34)));
  expect(inputs.map(scan)).toEqual(inputs.map(parsedOrFail));
});

test.each([1, 100_000])("scans %d characters that take three bytes each", (count) => {
  const scan = scannerFor(t.object({ text: String, after: Number }));
  const value = { text: "語".repeat(count), after: 1 };
  for (const input of bothForms(JSON.stringify(value))) expect(scan(input)).toEqual(value);
});

test("does not read on into what a longer document left behind", () => {
  const scan = scannerFor(t.object({ first: String, second: Boolean }));
  const whole = '{\n    "first": "some text",\n    "second": false\n}';
  for (let length = 0; length < whole.length; length++) {
    for (const input of bothForms(whole.slice(0, length))) {
      expect(scan(whole)).toEqual({ first: "some text", second: false });
      expect(scan(input)).toBe(FAIL);
    }
  }
});
