import { describe, expect, test } from "vitest";
import { fromJSON, stringify, t, tryFromJSON } from "wireclass";
import { textIssuesOf } from "../../support/issues.js";

const Point = t.object({ x: Number });

test.each([
  ["", 1, 1, "the input is empty"],
  ["\ufeff \n", 2, 1, "the input is empty"],
  ["\n<!DOCTYPE html><title>502</title>", 2, 1, "HTML or XML, perhaps an error page"],
  ['{"x":', 1, 6, "cut off"],
  ['{"x":"ab', 1, 9, "cut off"],
  ['{"x":tru', 1, 9, "cut off"],
  ['{"x":1.', 1, 8, "cut off"],
  ['{"x":"\\u00', 1, 11, "cut off"],
  ['{"x":1,\r\n}', 2, 1, "no trailing comma"],
  ["[1,\r]", 2, 1, "no trailing comma"],
  ['{\n  // why\n"x":1}', 2, 3, "no comments"],
  ['{"x":1 /* why */}', 1, 8, "no comments"],
  ["{'x':1}", 1, 2, "not single quotes"],
  ["{“x”:1}", 1, 2, "not curly ones"],
  ['{"x":\u00a01}', 1, 6, "only plain spaces"],
  ["{x:1}", 1, 2, "a key in double quotes"],
  ['{"x":NaN}', 1, 6, "no NaN"],
  ['{"x":-Infinity}', 1, 7, "no NaN, Infinity"],
  ["undefined", 1, 1, "or undefined"],
  ['{"x":None}', 1, 6, "true, false and null"],
  ['{"x":1}\n{"x":2}', 2, 1, "several documents (use readLines"],
  ['{"x":1}{"x":2}', 1, 8, "several documents (use readLines"],
  ["[object Response]", 1, 2, "Response or promise not awaited"],
  ['"C:\\dir"', 1, 5, "an escape such as"],
  ['"😀\n"', 1, 4, 'a closing quote or an escape, got "\\n"'],
])("places the fault in %j, and names its cause", (text, line, column, cause) => {
  const { issues, message } = tryFromJSON(Point, text).error;
  expect(issues).toMatchObject([{ path: [], code: "syntax", rule: "syntax", line, column }]);
  expect(message).toContain(cause);
  expect(issues[0].message).not.toMatch(/readLines|Response/);
});

test.each([
  ["007", 'line 1, column 2: expected the end of the input, got "0"'],
  ["404 not found", 'line 1, column 5: expected the end of the input, got "n"'],
])("does not take %j for several documents", (text, message) => {
  expect(textIssuesOf(Point, text)[0].message).toBe(message);
});

test.each([
  ["JSON that was encoded twice", JSON.stringify('{"x":1}'), "encoded twice"],
  ["the same as bytes", Buffer.from(JSON.stringify('{"x":1}')), "encoded twice"],
  ["a Response", new Response('{"x":1}'), "a Response; pass await response.text()"],
  ["a promise", Promise.resolve('{"x":1}'), "a Promise; await it first"],
])("says when the input is %s", (_, input, cause) => {
  for (const type of [Point, [Point], t.record(Number), t.nullable(Point), t.union(Point, Number)]) {
    for (const strict of [true, false]) {
      expect(textIssuesOf(type, input, { strict })).toMatchObject([
        { code: "type", hint: expect.stringContaining(cause) },
      ]);
    }
  }
});

describe("duplicateKeys", () => {
  test("lets the last key win by default, with its own digits", () => {
    expect(fromJSON(t.record(BigInt), '{"x":9007199254740993,"x":9007199254740995}')).toEqual({ x: 9007199254740995n });
  });

  test("reject reports each repeat at its path, however it is spelled", () => {
    const text = '[{"a":{"b":1,"\\u0062":2}},{"__proto__":1,"__proto__":2}]';
    expect(textIssuesOf(t.unknown(), text, { duplicateKeys: "reject" })).toMatchObject([
      { path: [0, "a", "b"], code: "duplicate_key" },
      { path: [1, "__proto__"], code: "duplicate_key" },
    ]);
  });

  test("reject takes one key in two objects, and keys that every object inherits", () => {
    const text = '{"a":{"a":1},"toString":2}';
    expect(fromJSON(t.unknown(), text, { duplicateKeys: "reject" })).toEqual({ a: { a: 1 }, toString: 2 });
  });
});

test("maxLength counts the characters of a string and the bytes of a buffer", () => {
  expect(fromJSON(String, '"é"', { maxLength: 3 })).toBe("é");
  expect(textIssuesOf(String, '"é"', { maxLength: 2 })).toMatchObject([{ code: "limit" }]);
  expect(textIssuesOf(String, Buffer.from('"é"'), { maxLength: 3 })).toMatchObject([{ code: "limit" }]);
});

test.each([undefined, "reject"])("allows 512 levels and no more, with duplicateKeys %s", (duplicateKeys) => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(stringify(fromJSON(t.unknown(), nested(512), { duplicateKeys }), { type: t.unknown() })).toBe(nested(512));
  expect(textIssuesOf(t.unknown(), nested(513), { duplicateKeys })).toMatchObject([{ code: "limit" }]);
});

describe("nesting in a skipped value", () => {
  const skipping = (value) => `{"skipped":${value},"x":1}`;
  const LENIENT = { strict: false };

  test.each([
    ["arrays", "[", "]"],
    ["objects", '{"a":', "}"],
    ["closing brackets in strings", '["]\\"]\\\\",', "]"],
  ])("of %s may reach 100,000 levels and no more", (_, opener, closer) => {
    const nested = (depth) => skipping(`${opener.repeat(depth)}0${closer.repeat(depth)}`);
    expect(fromJSON(Point, nested(99_999), LENIENT)).toEqual({ x: 1 });
    expect(textIssuesOf(Point, nested(100_000), LENIENT)).toMatchObject([{ code: "limit" }]);
  });

  test("does not count brackets in strings, or side by side", () => {
    expect(fromJSON(Point, skipping(`"\\"${"[".repeat(200_000)}"`), LENIENT)).toEqual({ x: 1 });
    expect(fromJSON(Point, skipping(`[${"[],".repeat(110_000)}0]`), LENIENT)).toEqual({ x: 1 });
  });
});

test("finds the digits of each number, whether or not they print as they were typed", () => {
  const text = '{"a":[[1.5],[],[1.50,-0,1e2,9007199254740992,9007199254740993]],"b":[[2.50]],"b":[[2.5]]}';
  expect(fromJSON(t.record([[t.decimal()]]), text)).toEqual({
    a: [["1.5"], [], ["1.50", "-0", "1e2", "9007199254740992", "9007199254740993"]],
    b: [["2.5"]],
  });
});
