import { describe, expect, test } from "vitest";
import { fromJSON, fromPlain, stringify, t, toJSON } from "wireclass";
import { issuesOf, textIssuesOf, writeIssuesOf } from "../../support/issues.js";

const LENIENT = { strict: false };
const codes = (issues) => issues.map((issue) => issue.code);

describe("numbers", () => {
  test.each([
    [""],
    [null],
    [[]],
    [true],
    [{}],
    [" "],
    ["0x10"],
    ["1,5"],
    ["1_000"],
    ["1 2"],
    ["."],
    ["NaN"],
    ["Infinity"],
  ])("both modes refuse %j", (wire) => {
    expect(codes([...issuesOf(Number, wire), ...issuesOf(Number, wire, LENIENT)])).toEqual(["type", "type"]);
  });

  test.each([
    ["42", 42],
    [" 4.5 ", 4.5],
    ["+1e3", 1000],
    ["-.5", -0.5],
    ["007", 7],
  ])("only lenient mode reads the string %j", (wire, expected) => {
    expect(fromPlain(Number, wire, LENIENT)).toBe(expected);
    expect(issuesOf(Number, wire)[0].hint).toMatch(/^got the string ".*"; use { strict: false } to accept it$/);
  });

  test.each([
    ["1e21", 1e21],
    ["0.1", 0.1],
    ["123456789012345670000", 123456789012345670000],
    ["9007199254740992", 2 ** 53],
    ["1.7976931348623157e308", Number.MAX_VALUE],
    ["-0", -0],
  ])("reads %s, where no written digit changes", (text, expected) => {
    expect(fromJSON(t.object({ n: Number }), `{"n":${text}}`).n).toBe(expected);
  });

  test.each(["9007199254740993", "-9007199254740993", "9007199254740993.0", "9223372036854775807"])(
    "refuses %s, bare or quoted, and names BigInt",
    (digits) => {
      const hint = `got ${digits}; a number would change them; declare the field as BigInt`;
      const issue = { code: "value", message: "has too many digits", hint };
      expect(textIssuesOf([Number], `[1,${digits}]`)).toMatchObject([{ path: [1], ...issue }]);
      expect(textIssuesOf(t.integer(), digits)).toMatchObject([{ path: [], ...issue }]);
      expect(issuesOf(Number, digits, LENIENT)).toMatchObject([{ path: [], ...issue }]);
    },
  );

  test("names t.decimal where the digits at risk have a fraction, which BigInt would refuse", () => {
    expect(textIssuesOf(Number, "123456789012345678.5")[0].hint).toMatch(/declare the field as t\.decimal\(\)$/);
  });

  test("never reads Infinity from digits", () => {
    expect(textIssuesOf(Number, "1e999")).toEqual([
      { path: [], code: "value", message: "must be a finite number", hint: "got 1e999", rule: "value" },
    ]);
    expect(codes(textIssuesOf(t.number({ nonFinite: true }), "-1e999"))).toEqual(["value"]);
    expect(codes(issuesOf([Number], ["1e999", Infinity, NaN], LENIENT))).toEqual(["value", "value", "value"]);
  });

  test.each([NaN, Infinity, -Infinity])("writes %d only with nonFinite, which reads it back", (value) => {
    const type = t.number({ nonFinite: true });
    expect(writeIssuesOf(value, { type: Number })[0].hint).toContain("t.number({ nonFinite: true })");
    expect(fromJSON(type, stringify(value, { type }))).toBe(value);
  });

  test("writes no string and no bigint", () => {
    expect(codes(writeIssuesOf(["1", 1n], { type: [Number] }))).toEqual(["type", "type"]);
  });

  test("an integer has no fraction, however it is spelled", () => {
    expect(fromJSON([t.integer()], "[1.0,1e2,-3]")).toEqual([1, 100, -3]);
    expect(codes(issuesOf([t.integer()], [1.5, "4.5"], LENIENT))).toEqual(["value", "value"]);
    expect(writeIssuesOf(0.5, { type: t.integer() })[0].message).toBe("must be a whole number");
  });

  test.each(["number", "integer"])("the bounds of t.%s are inclusive, and hold both ways", (name) => {
    const type = [t[name]({ min: 0, max: 10 })];
    const issues = [
      {
        path: [0],
        code: "value",
        message: "must be at least 0",
        hint: "got the number -1",
        rule: "min",
        params: { min: 0 },
      },
      {
        path: [1],
        code: "value",
        message: "must be at most 10",
        hint: "got the number 11",
        rule: "max",
        params: { max: 10 },
      },
    ];
    expect(fromPlain(type, [0, 10])).toEqual([0, 10]);
    expect(issuesOf(type, [-1, 11])).toEqual(issues);
    expect(writeIssuesOf([-1, 11], { type })).toEqual(issues);
  });

  test("NaN breaks any bound", () => {
    expect(codes(issuesOf(t.number({ min: 0, nonFinite: true }), "NaN"))).toEqual(["value"]);
  });
});

describe.each([
  ["t.integer", t.integer(), Number],
  ["BigInt", BigInt, BigInt],
])("%s, where parsing rounds to a whole number", (_name, type, convert) => {
  test.each([
    "4503599627370497.5",
    "-4503599627370496.5",
    "2251799813685248.25",
    "45035996273704975e-1",
    "9007199254740992.5",
    "35184372088832.001",
  ])("refuses %s", (digits) => {
    const refusal = [{ code: "value", rule: "integer", hint: `got ${digits}` }];
    expect(textIssuesOf(t.object({ n: type }), `{"n":${digits}}`)).toMatchObject(refusal);
    expect(textIssuesOf([t.union(type, Boolean)], `[ ${digits} ]`)).toMatchObject(refusal);
    expect(textIssuesOf(t.map(type, Number), `{"${digits}":1}`)).toMatchObject(refusal);
  });

  test("refuses any fraction in a string", () => {
    expect(issuesOf(type, "1.00000000000000000001", LENIENT)).toMatchObject([{ rule: "integer" }]);
  });

  test("reads a large one whose fraction is zero", () => {
    const text = "[4503599627370497, 4503599627370498.0, 4.503599627370499e15]";
    expect(fromJSON([type], text)).toEqual([4503599627370497, 4503599627370498, 4503599627370499].map(convert));
  });
});

describe("bigints", () => {
  test.each([
    ["9223372036854775807", 9223372036854775807n],
    ["-9223372036854775808", -9223372036854775808n],
    ["18446744073709551615", 18446744073709551615n],
    ["9007199254740992", 9007199254740992n],
    ["0", 0n],
  ])("reads %s exactly, bare or quoted, and writes it either way", (digits, value) => {
    expect(fromJSON([BigInt], `[${digits},"${digits}"]`)).toEqual([value, value]);
    expect(stringify(value, { type: BigInt })).toBe(`"${digits}"`);
    expect(stringify([value], { type: [t.bigint({ as: "number" })] })).toBe(`[${digits}]`);
  });

  test("finds the digits at any depth, and of the last of two equal keys", () => {
    const text = '{"a":[{"__proto__":1,"__proto__":9007199254740993}]}';
    expect(Object.values(fromJSON(t.record([t.record(BigInt)]), text).a[0])).toEqual([9007199254740993n]);
  });

  test("reads a bare exponent or an empty fraction exactly", () => {
    expect(fromJSON([BigInt], "[1e23,9007199254740993.0,1.5e1]")).toEqual([10n ** 23n, 9007199254740993n, 15n]);
    expect(codes(textIssuesOf([BigInt], "[1.5,9007199254740993.5]"))).toEqual(["value", "value"]);
  });

  test("refuses a parsed number whose digits may be gone", () => {
    expect(fromPlain([BigInt], [9007199254740991, 2n ** 64n])).toEqual([9007199254740991n, 2n ** 64n]);
    expect(issuesOf(BigInt, 9007199254740992, LENIENT)[0].hint).toBe(
      "got 9007199254740992; it was already parsed, so digits may be gone; pass the JSON text, or send a string",
    );
  });

  test.each([
    [" 42 ", 42n],
    ["+1e3", 1000n],
    ["007", 7n],
    ["1200e-2", 12n],
    ["9007199254740993.00", 9007199254740993n],
  ])("only lenient mode reads the string %j", (wire, expected) => {
    expect(fromPlain(BigInt, wire, LENIENT)).toBe(expected);
    expect(issuesOf(BigInt, wire)[0].hint).toContain("use { strict: false } to accept it");
  });

  test.each([
    ["", "value"],
    ["0x10", "value"],
    ["1,5", "value"],
    [" 4.5 ", "value"],
    ["1e-1", "value"],
    ["1n", "value"],
    [true, "type"],
    [null, "type"],
  ])("both modes refuse %j", (wire, code) => {
    expect(codes([...issuesOf(BigInt, wire), ...issuesOf(BigInt, wire, LENIENT)])).toEqual([code, code]);
  });

  test("has at most 4,300 digits, both ways", () => {
    const most = "9".repeat(4300);
    expect(fromJSON([BigInt], `["-${most}",${most}]`)).toEqual([1n - 10n ** 4300n, 10n ** 4300n - 1n]);
    const text = `["${most}9",${most}9,"1e999999999"]`;
    expect(codes(textIssuesOf([BigInt], text, LENIENT))).toEqual(["limit", "limit", "limit"]);
    expect(codes(writeIssuesOf(-(10n ** 4300n), { type: BigInt }))).toEqual(["limit"]);
  });

  test("an exponent adds at most 500 zeros", () => {
    expect(fromJSON(BigInt, "1e500")).toBe(10n ** 500n);
    expect(codes(textIssuesOf([BigInt], '[1e501, 1e4299, "1e4299"]', LENIENT))).toEqual(["limit", "limit", "limit"]);
  });

  test("a Set or a Map takes at most 1,000 with the same lowest 64 bits", () => {
    const keys = Array.from({ length: 1001 }, (_, index) => `${BigInt(index + 1) << 64n}`);
    const pairs = keys.map((key) => [key, 1]);
    const refusal = [{ path: [], code: "limit" }];
    expect(textIssuesOf(t.set(BigInt), JSON.stringify(keys))).toMatchObject(refusal);
    expect(textIssuesOf(t.set(t.nullable(t.unknown())), `[${keys}]`)).toMatchObject(refusal);
    expect(issuesOf(t.map(BigInt, Number), Object.fromEntries(pairs))).toMatchObject(refusal);
    expect(issuesOf(t.map(BigInt, Number, { as: "pairs" }), pairs)).toMatchObject(refusal);
    expect(fromPlain(t.set(BigInt), [...keys.slice(1), ...keys.slice(1)]).size).toBe(1000);
    expect(
      fromPlain(
        t.set(BigInt),
        keys.map((key, index) => BigInt(key) + BigInt(index)),
      ).size,
    ).toBe(1001);
  });

  test("writes no number", () => {
    expect(codes(writeIssuesOf(5, { type: BigInt }))).toEqual(["type"]);
  });
});

describe("decimals", () => {
  test.each([
    [".50", "0.50"],
    [" +007.10 ", "7.10"],
    ["-5.", "-5"],
    ["00", "0"],
    ["+1.e400", "1e400"],
  ])("only lenient mode reads %j, as %j", (typed, digits) => {
    expect(fromPlain(t.decimal(), typed, { strict: false })).toBe(digits);
    expect(issuesOf(t.decimal(), typed)).toMatchObject([{ rule: "decimal" }]);
  });

  test.each(["19.90", "-0.0", "0.1000000000000000055511", "12345678901234567890.12", "1E+3", "1e999"])(
    "keeps %s digit for digit, bare or quoted",
    (digits) => {
      expect(fromJSON([t.decimal()], `[${digits},"${digits}"]`)).toEqual([digits, digits]);
      expect(stringify(digits, { type: t.decimal() })).toBe(`"${digits}"`);
      expect(stringify([digits], { type: [t.decimal({ as: "number" })] })).toBe(`[${digits}]`);
    },
  );

  test("reads a parsed number as it prints, unless its digits may be gone", () => {
    expect(fromPlain(t.decimal(), 19.9)).toBe("19.9");
    expect(codes(issuesOf([t.decimal()], [2 ** 53, NaN]))).toEqual(["value", "value"]);
  });

  test.each(["", "1,5", "1.", ".5", "01", "+1", "NaN", '1,"admin":true'])("refuses %j, both ways", (digits) => {
    expect(codes(issuesOf(t.decimal(), digits))).toEqual(["value"]);
    expect(codes(writeIssuesOf(digits, { type: t.decimal({ as: "number" }) }))).toEqual(["value"]);
  });
});

describe("bare digits in plain data", () => {
  const type = t.tuple(t.bigint({ as: "number" }), t.decimal({ as: "number" }));

  test("are numbers where a number prints the same", () => {
    expect(toJSON([42n, "19.9"], { type })).toEqual([42, 19.9]);
  });

  test("otherwise go through JSON.rawJSON, or name stringify where the runtime has none", () => {
    const value = [9007199254740993n, "19.90"];
    const refusal = { code: "value", hint: expect.stringContaining("use stringify to write it") };
    if ("rawJSON" in JSON) expect(JSON.stringify(toJSON(value, { type }))).toBe("[9007199254740993,19.90]");
    else expect(writeIssuesOf(value, { type })).toMatchObject([refusal, refusal]);
  });
});
