import { describe, expect, test } from "vitest";
import { fromJSON, fromPlain, t, toJSON } from "wireclass";
import { issuesOf, textIssuesOf, writeIssuesOf } from "../../support/issues.js";

const LENIENT = { strict: false };
const codes = (issues) => issues.map((issue) => issue.code);
const bytes = (...values) => Uint8Array.from(values);

enum Level {
  Low,
  High = 5,
  Below = -1.5,
}
enum Color {
  Red = "red",
  Green = "GREEN",
}

describe("strings", () => {
  test.each([[5], [true], [null], [[]], [{}], [undefined]])("refuses %j, both ways", (other) => {
    expect(issuesOf(String, other)).toMatchObject([{ path: [], code: "type" }]);
    expect(writeIssuesOf(other, { type: String })).toMatchObject([{ path: [], code: "type" }]);
  });

  test("keeps spaces, control characters and lone surrogates", () => {
    expect(fromJSON(String, '" \\u0000\\ud800 "')).toBe(" \0\ud800 ");
  });

  test.each([
    ["19.90", "19.90"],
    ["9007199254740993", "9007199254740993"],
    ["1E3", "1E3"],
    ["-0", "-0"],
    ["true", "true"],
  ])("lenient mode reads the text %s as its own spelling", (text, expected) => {
    expect(fromJSON([String], `[${text}]`, LENIENT)).toEqual([expected]);
    expect(textIssuesOf(String, text)[0].hint).toContain("use { strict: false } to accept it");
  });

  test("lenient mode reads a parsed number unless its digits may be gone", () => {
    expect(fromPlain(String, 4.5, LENIENT)).toBe("4.5");
    expect(issuesOf(String, 2 ** 53, LENIENT)[0].hint).toContain("digits may be gone");
  });

  test.each([[{}], [["a"]], [null]])("lenient mode still refuses %j", (wire) => {
    expect(codes(issuesOf(String, wire, LENIENT))).toEqual(["type"]);
  });

  test("lengths are inclusive, and count code points", () => {
    const type = t.string({ minLength: 2, maxLength: 3 });
    expect(fromPlain([type], ["ab", "😀😀😀"])).toEqual(["ab", "😀😀😀"]);
    expect(issuesOf([type], ["😀", "abcd"])).toEqual([
      {
        path: [0],
        code: "value",
        message: "must be at least 2 characters long",
        hint: 'got the string "😀"',
        rule: "minLength",
        params: { minLength: 2 },
      },
      {
        path: [1],
        code: "value",
        message: "must be at most 3 characters long",
        hint: 'got the string "abcd"',
        rule: "maxLength",
        params: { maxLength: 3 },
      },
    ]);
  });

  test("a pattern with the g flag gives the same answer each time", () => {
    expect(fromPlain([t.string({ pattern: /a/g })], ["a", "a", "ba"])).toEqual(["a", "a", "ba"]);
  });

  test("rules hold in writing, and for a lenient reading", () => {
    const type = t.string({ pattern: /^[a-z]+$/ });
    expect(writeIssuesOf("A1", { type })[0].hint).toBe('got the string "A1"; it must match /^[a-z]+$/');
    expect(codes(issuesOf(type, 12, LENIENT))).toEqual(["value"]);
  });

  test.each([
    [
      "uuid",
      [
        "123e4567-e89b-12d3-a456-426614174000",
        "00000000-0000-0000-0000-000000000000",
        "ABCDEF01-ABCD-7BCD-ABCD-ABCDEF012345",
      ],
      [
        "",
        "123e4567e89b12d3a456426614174000",
        "123e4567-e89b-12d3-a456-42661417400g",
        "123e4567-e89b-12d3-a456-426614174000\n",
      ],
    ],
    [
      "email",
      ["a@b.co", "o'neil+tag@mail.example.org", "a.b@xn--bcher-kva.example"],
      ["", "a@b", "a b@c.de", "a..b@c.de", ".a@c.de", "a@-c.de", "a@c.de.", "a@b@c.de", `${"a".repeat(250)}@c.de`],
    ],
    [
      "time",
      ["00:00", "23:59:59", "09:30:15.250", "09:30:00Z", "08:30:06z", "09:30-05:00"],
      ["", "24:00", "9:30", "09:60", "09:30:60", "09:30:00.", "09:30+24:00"],
    ],
  ])("t.%s keeps its own form as it came, and refuses others both ways", (name, valid, invalid) => {
    const type = [t[name]()];
    expect(fromPlain(type, valid)).toEqual(valid);
    expect(toJSON(valid, { type })).toEqual(valid);
    const refusals = invalid.map((_, index) => ({ path: [index], code: "value" }));
    expect(issuesOf(type, invalid, LENIENT)).toMatchObject(refusals);
    expect(writeIssuesOf(invalid, { type })).toMatchObject(refusals);
  });
});

describe("booleans", () => {
  test('strict mode refuses "false", and names the way to read it', () => {
    expect(issuesOf(Boolean, "false")).toEqual([
      {
        path: [],
        code: "type",
        message: "must be a boolean",
        hint: 'got the string "false"; use { strict: false } to accept it',
        rule: "type",
        params: { expected: ["boolean"] },
      },
    ]);
  });

  test.each([
    [true, [true, 1, "1", "true", "TRUE", "yes", "Yes", "on", "oN"]],
    [false, [false, 0, "0", "false", "False", "no", "NO", "off", "Off"]],
  ])("lenient mode reads every spelling of %s", (expected, spellings) => {
    expect(fromPlain([Boolean], spellings, LENIENT)).toEqual(Array(9).fill(expected));
  });

  test.each([[""], [2], [-1], ["y"], ["truee"], ["true\n"], [null], [[]], [["true"]]])(
    "lenient mode refuses %j",
    (wire) => {
      expect(codes(issuesOf(Boolean, wire, LENIENT))).toEqual(["type"]);
    },
  );

  test("writes only a boolean", () => {
    expect(codes(writeIssuesOf([1, "true"], { type: [Boolean] }))).toEqual(["type", "type"]);
  });
});

describe("enums and literals", () => {
  test("reads the values of an enum, a const object and a const array", () => {
    expect(fromPlain([t.enum(Level)], [0, 5, -1.5])).toEqual([Level.Low, Level.High, Level.Below]);
    expect(fromPlain(t.enum({ A: "B", B: "A" }), "A")).toBe("A");
    expect(fromPlain(t.enum(["s", "m"]), "m")).toBe("m");
  });

  test.each([[{}], [LENIENT]])("a member's name is not a member, with %j", (options) => {
    expect(issuesOf(t.enum(Level), "High", options)).toEqual([
      {
        path: [],
        code: "type",
        message: "must be 0, 5 or -1.5",
        hint: 'got the string "High"; use { by: "name" } to read a name',
        rule: "oneOf",
        params: { values: [0, 5, -1.5] },
      },
    ]);
  });

  test("a wrong value of the right kind is a value issue, both ways", () => {
    const issue = {
      path: [],
      code: "value",
      message: 'must be "red" or "GREEN"',
      hint: 'got the string "blue"',
      rule: "oneOf",
      params: { values: ["red", "GREEN"] },
    };
    expect(issuesOf(t.enum(Color), "blue")).toEqual([issue]);
    expect(writeIssuesOf("blue", { type: t.enum(Color) })).toEqual([issue]);
  });

  test("a literal tells 1 from true and from the string", () => {
    expect(fromPlain([t.literal(1, null)], [1, null])).toEqual([1, null]);
    expect(codes(issuesOf([t.literal(1)], [true, "1", 2]))).toEqual(["type", "type", "value"]);
    expect(codes(issuesOf([t.literal(1)], [true, "one", 2], LENIENT))).toEqual(["type", "type", "value"]);
  });

  test("lenient mode reads another letter case, where one member fits", () => {
    expect(fromPlain([t.enum(Color)], ["RED", "green"], LENIENT)).toEqual(["red", "GREEN"]);
    expect(issuesOf(t.enum(Color), "RED")[0].hint).toContain("use { strict: false } to accept it");
    expect(fromPlain(t.literal("mb", "MB"), "MB", LENIENT)).toBe("MB");
    expect(codes(issuesOf([t.literal("mb", "MB")], ["Mb", " mb"], LENIENT))).toEqual(["value", "value"]);
  });
});

describe("enums and literals in lenient mode", () => {
  test.each([
    [t.enum(Level), "5", Level.High],
    [t.enum(Level), " -1.50 ", Level.Below],
    [t.literal(10, 25), "25", 25],
    [t.literal(true), "true", true],
    [t.literal(true), "on", true],
    [t.literal(false, "auto"), 0, false],
    [t.literal("1", "2"), 2, "2"],
    [t.literal("true", "maybe"), true, "true"],
  ])("read a member as its own type would: %#", (type, wire, member) => {
    expect(fromPlain(type, wire, LENIENT)).toBe(member);
    expect(issuesOf(type, wire)[0].hint).toContain("use { strict: false } to accept it");
  });

  test.each([
    [t.enum(Level), ""],
    [t.enum(Level), "0x5"],
    [t.literal(true), "off"],
    [t.literal(null), "null"],
    [t.literal("null"), null],
    [t.literal("a"), ["a"]],
    [t.literal(1, true), "1"],
  ])("refuse what spells no member, or two: %#", (type, wire) => {
    expect(issuesOf(type, wire, LENIENT)).toMatchObject([{ rule: "oneOf" }]);
  });

  test("take a number for the string of its own digits", () => {
    expect(fromJSON([t.literal("1.1", "1.10")], "[1.10, 1.1]", LENIENT)).toEqual(["1.10", "1.1"]);
  });
});

describe("bytes", () => {
  test.each([0, 1, 2, 3, 4, 5, 256, 1000])("%i bytes agree with Buffer in each alphabet", (length) => {
    const value = Uint8Array.from({ length }, (_, index) => 255 - index * 37);
    for (const as of ["base64", "base64url", "hex"] as const) {
      const text = Buffer.from(value).toString(as);
      expect(toJSON(value, { type: t.bytes({ as }) })).toBe(text);
      expect(fromPlain(t.bytes({ as }), text)).toStrictEqual(value);
    }
  });

  test("writes only the own bytes of a Buffer or a view", () => {
    expect(toJSON(Buffer.from("hi"), { type: Uint8Array })).toBe("aGk=");
    expect(toJSON(bytes(0, 104, 105, 0).subarray(1, 3), { type: Uint8Array })).toBe("aGk=");
  });

  test("what it reads has a buffer of its own", () => {
    expect(fromPlain(Uint8Array, "aGk=").buffer.byteLength).toBe(2);
  });

  test.each(["-_8=", "+/8", "-_8", "+/\r\n8=\n"])("only lenient mode reads %j", (wire) => {
    expect(fromPlain(Uint8Array, wire, LENIENT)).toEqual(bytes(251, 255));
    expect(issuesOf(Uint8Array, wire)).toMatchObject([
      { message: "must be base64", hint: expect.stringContaining("use { strict: false } to accept it") },
    ]);
  });

  test.each(["a", "aGk=aGk=", "aG k=", "a===", "====", "aG!=", "aGé=", "aGk=="])("both modes refuse %j", (wire) => {
    expect(codes([...issuesOf(Uint8Array, wire), ...issuesOf(Uint8Array, wire, LENIENT)])).toEqual(["value", "value"]);
  });

  test("hex takes either letter case, and whole bytes only", () => {
    const type = t.bytes({ as: "hex" });
    expect(fromPlain(type, "fBFf")).toEqual(bytes(251, 255));
    expect(codes(issuesOf([type], ["f", "0xff", "fg"], LENIENT))).toEqual(["value", "value", "value"]);
  });

  test.each([3071, 3072, 3073, 2303, 2304, 2305, 10_000])(
    "converts %i bytes, which is more than one slice",
    (length) => {
      const value = Uint8Array.from({ length }, (_, index) => (index * 7919) >> 3);
      for (const as of ["base64", "base64url", "hex"] as const) {
        const text = Buffer.from(value).toString(as);
        expect(toJSON(value, { type: t.bytes({ as }) })).toBe(text);
        expect(fromPlain(t.bytes({ as }), text)).toEqual(value);
      }
    },
  );

  test("rejects padding or white space in the middle, wherever it is", () => {
    for (const text of [`${"A".repeat(3070)}==AAAA`, `${"A".repeat(3070)}======`, "AA==AAAA", "AA AA\tAA", "AAA\f"]) {
      expect(codes(issuesOf(Uint8Array, text))).toEqual(["value"]);
    }
  });

  test("base64url takes the other alphabet in lenient mode only", () => {
    const type = t.bytes({ as: "base64url" });
    expect(codes(issuesOf(type, "+/8"))).toEqual(["value"]);
    expect(fromPlain(type, "+/8=", LENIENT)).toEqual(bytes(251, 255));
  });

  test("other arrays are not bytes", () => {
    expect(codes(issuesOf(Uint8Array, [1, 2], LENIENT))).toEqual(["type"]);
    const others = [[1], new Uint16Array(1), new ArrayBuffer(1)];
    expect(codes(writeIssuesOf(others, { type: [Uint8Array] }))).toEqual(["type", "type", "type"]);
  });
});

describe("URLs", () => {
  test("reads an absolute URL", () => {
    expect(fromPlain(URL, "HTTPS://Bücher.example/a b")).toEqual(new URL("https://xn--bcher-kva.example/a%20b"));
  });

  test.each(["https://", " HT\ntp:\\\\ada@", "ws:", "file://"])("refuses an outsized host after %j", (start) => {
    expect(issuesOf(URL, `${start}${"例".repeat(1100)}.com/`)).toMatchObject([{ code: "value", rule: "url" }]);
  });

  test("takes any other part at any length, and writes no host that it would refuse", () => {
    const long = "a".repeat(5000);
    const hrefs = [`https://ada:${long}@example.com/${long}?${long}`, `data:,${long}`, `mailto:${long}`];
    expect(toJSON(fromPlain([URL], hrefs), { type: [URL] })).toEqual(hrefs);
    expect(writeIssuesOf(new URL(`https://${"a.".repeat(600)}com`), { type: URL })).toMatchObject([{ rule: "url" }]);
  });

  test("refuses a relative one, and writes no string", () => {
    expect(codes(issuesOf([URL], ["/path", "", "example.com", 5], LENIENT))).toEqual([
      "value",
      "value",
      "value",
      "type",
    ]);
    expect(codes(writeIssuesOf("https://example.com/", { type: URL }))).toEqual(["type"]);
  });
});

describe("absence and null", () => {
  const read = (type, wire, options?) => fromPlain(t.object({ a: type }), wire, options);
  const refusal = (type, wire, options?) => issuesOf(t.object({ a: type }), wire, options);

  test("t.optional allows absence, and names t.nullable and t.nullish for null", () => {
    expect(read(t.optional(String), {})).toStrictEqual({});
    expect(refusal(t.optional(String), { a: null })).toMatchObject([
      {
        path: ["a"],
        code: "type",
        message: "must be a string",
        hint: expect.stringMatching(/^got null; .*t\.nullish/),
      },
    ]);
  });

  test("use t.nullable to allow null, but not absence", () => {
    expect(read(t.nullable(String), { a: null })).toStrictEqual({ a: null });
    expect(refusal(t.nullable(String), {}, LENIENT)).toMatchObject([{ path: ["a"], code: "missing" }]);
  });

  test("t.nullish allows both, and keeps them apart", () => {
    expect(read(t.nullish(String), {})).toStrictEqual({});
    expect(read(t.nullish(String), { a: null })).toStrictEqual({ a: null });
  });

  test.each([
    ["Number", Number],
    ["Boolean", Boolean],
    ["BigInt", BigInt],
    ["Date", Date],
    ["URL", URL],
    ["an enum", t.enum(Color)],
    ["an array", [String]],
  ])('lenient mode takes null and "" for an absent %s, unless it is required', (_name, type) => {
    for (const a of [null, ""]) {
      expect(read(t.optional(type), { a }, LENIENT)).toStrictEqual({});
      expect(refusal(type, { a }, LENIENT)).toMatchObject([{ path: ["a"] }]);
    }
  });

  test('lenient mode keeps null and "" where the type reads them', () => {
    expect(read(t.optional(String), { a: "" }, LENIENT)).toStrictEqual({ a: "" });
    expect(read(t.nullish(Number), { a: null }, LENIENT)).toStrictEqual({ a: null });
  });
});
