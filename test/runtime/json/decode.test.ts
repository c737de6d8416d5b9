import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { fromJSON, t } from "wireclass";
import { textIssuesOf } from "../../support/issues.js";
import { ENCODINGS, encode } from "./encodings.js";

test.each(ENCODINGS)("reads %s with a byte-order mark or without", (encoding) => {
  const long = "é😀".repeat(5000);
  for (const value of [7, "", "一", "\ufffd\ufeff\ufffd", { é: ["😀"] }, long]) {
    for (const start of ["", "\ufeff", "\r\n"]) {
      expect(fromJSON(t.unknown(), encode(start + JSON.stringify(value), encoding))).toEqual(value);
    }
  }
});

test.each([
  ["a string that starts with a mark", "\ufeff[1]"],
  ["a Uint8Array", Uint8Array.of(91, 49, 93)],
  ["an ArrayBuffer", Uint8Array.of(91, 49, 93).buffer],
  ["a view at an odd offset", Uint8Array.of(120, 91, 0, 49, 0, 93, 0, 120).subarray(1, 7)],
  ["a buffer of another realm", runInNewContext("Uint8Array.of(91, 49, 93).buffer")],
])("reads %s", (_, input) => {
  expect(fromJSON([Number], input)).toEqual([1]);
});

test("names a code page, and the place of its first byte", () => {
  expect(textIssuesOf(t.unknown(), Buffer.from('{\r\n  "name": "Zoë"}', "latin1"))).toEqual([
    {
      path: [],
      code: "syntax",
      rule: "syntax",
      line: 2,
      column: 14,
      message:
        "line 2, column 14: the bytes at offset 16 are not valid UTF-8; the input is cut off, or in a code page such as Windows-1252; save it as UTF-8",
    },
  ]);
});

test.each([
  ["an overlong form", "22c0af22", "offset 1 are not valid UTF-8"],
  ["an encoded surrogate", "22eda08022", "offset 1 are not valid UTF-8"],
  ["a character that is cut short", "22c3a9f09f98", "offset 3 are not valid UTF-8"],
  ["damage after a real U+FFFD", "22efbfbdff22", "offset 4 are not valid UTF-8"],
  ["half a surrogate pair", "fffe22003dd82200", "offset 4 are not valid UTF-16"],
  ["an odd last byte", "0031 00", "offset 2 are not valid UTF-16"],
  ["a code point past Unicode", "00000022 00110000 00000022", "offset 4 are not valid UTF-32"],
])("refuses %s", (_, hex, message) => {
  expect(textIssuesOf(t.unknown(), Buffer.from(hex.replaceAll(" ", ""), "hex"))).toMatchObject([
    { code: "syntax", rule: "syntax", message: expect.stringContaining(message) },
  ]);
});
