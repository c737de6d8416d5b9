import { mkdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { DecodeError, field, Model, serializable, t } from "wireclass";
import { readFile } from "wireclass/node";
import { ENCODINGS, encode } from "../../runtime/json/encodings.js";
import { failureOf, fileNamed } from "./folder.js";

@serializable({ letterCase: "snake" })
class Shop extends Model {
  @field(BigInt) shopId!: bigint;
  @field(String) name!: string;
  @field(Date) openedAt!: Date;
  @field(t.date({ as: "day" })) audit!: Date;
  @field(t.decimal()) fee!: string;
  @field(String) note!: string;
  @field(t.set(Number)) floors!: Set<number>;
}

const SHOP = {
  shopId: 9223372036854775807n,
  name: "Café 😀",
  openedAt: new Date("2024-06-01T06:30:00Z"),
  audit: new Date("2024-02-29T00:00:00Z"),
  fee: "19.90",
  note: "a\nb\n",
  floors: new Set([1, 2]),
};

const RECORD =
  '{"shop_id":9223372036854775807,"name":"Café 😀","opened_at":"2024-06-01T12:00:00+05:30","audit":"2024-02-29","fee":19.90,"note":"a\\nb\\n","floors":[1,2]}\n';
const YAML = `shop_id: 9223372036854775807
name: Café 😀
opened_at: 2024-06-01T12:00:00+05:30
audit: 2024-02-29
fee: 19.90
note: |
  a
  b
floors: [1, 2]
`;
const TOML = `shop_id = 9223372036854775807
name = "Café 😀"
opened_at = 2024-06-01 12:00:00+05:30
audit = 2024-02-29
fee = 19.90
note = """
a
b
"""
floors = [1, 2]
`;

const read = (type, extension, text, options?) => readFile(type, fileNamed(`data.${extension}`, text), options);
const issuesIn = async (...call) => (await failureOf(read(...call))).issues;

describe.each([
  ["json", RECORD, Shop, SHOP],
  ["JSONL", RECORD, [Shop], [SHOP]],
  ["ndjson", `\n${RECORD}\ufeff${RECORD}\n`, [Shop], [SHOP, SHOP]],
  ["yaml", YAML, Shop, SHOP],
  ["Yml", `# shop\n---\n${YAML}...\n---\n`, Shop, SHOP],
  ["toml", TOML, Shop, SHOP],
])("a .%s file", (extension, text, type, expected) => {
  test("gives the same instance in every encoding, with any line ends", async () => {
    const saved = ENCODINGS.flatMap((encoding) => [encode(text, encoding), encode(`\ufeff${text}`, encoding)]);
    for (const content of [...saved, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r"), text.trimEnd()]) {
      const value = await read(type, extension, content);
      expect(value).toEqual(expected);
      expect([value].flat()[0]).toBeInstanceOf(Shop);
    }
  });

  test("reads other spellings of keys, dates and numbers in lenient mode", async () => {
    const typed = text
      .replaceAll("shop_id", "Shop-ID")
      .replace(/"?2024-06-01.12:00:00\+05:30"?/g, '"2024/06/01 6:30"')
      .replace(/\[1, ?2\]/g, '[" 1 ", 2.0]');
    expect(await read(type, extension, typed, { strict: false })).toEqual(expected);
  });

  test.each([
    ["a code page", Buffer.from(text, "latin1"), {}, "Windows-1252"],
    ["a day that does not exist", text.replace("02-29", "02-30"), { strict: false }, "calendar"],
    ["a Markdown fence", `\`\`\`\n${text}`, {}, "Markdown fence"],
    ["a file past maxLength", text, { maxLength: 50 }, "longer than 50"],
  ])("refuses %s, and names the file", async (_, content, options, cause) => {
    const error = await failureOf(read(type, extension, content, options));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error.message).toMatch(new RegExp(`^1 problem in Shop\\S* from .*data\\.${extension}\\n.*${cause}`));
  });
});

describe("a scalar in a string field", () => {
  const Text = t.object({ v: String });

  test.each([
    ...["1.10", "007", "0x1F", "1e3", "+1", "True", ".inf", "-0", "12345678901234567890123"].map((v) => ["yaml", v]),
    ...["1.10", "1_000", "0xFF", "+1", "true", "nan", "9223372036854775807"].map((v) => ["toml", v]),
  ])("in %s, %s is an issue in strict mode and as typed in lenient mode", async (extension, v) => {
    const text = extension === "yaml" ? `v: ${v}` : `v = ${v}`;
    expect(await issuesIn(Text, extension, text)).toMatchObject([{ path: ["v"], code: "type" }]);
    expect(await read(Text, extension, text, { strict: false })).toEqual({ v });
  });

  test.each(["no", "NO", "12:30", "2024-02-30", "1_000"])("%s stays as typed in YAML 1.2 and 1.1", async (v) => {
    expect(await read(Text, "yaml", `v: ${v}`)).toEqual({ v });
    expect(await read(Text, "yaml", `%YAML 1.1\n---\nv: ${v}`, { strict: false })).toEqual({ v });
  });

  test("keeps its spelling through an alias and a merge", async () => {
    const text = "a: &a { v: &v 1.10 }\nb: { <<: *a }\nc: { v: *v }";
    const v = { v: "1.10" };
    expect(await read(t.record(Text), "yaml", text, { strict: false })).toEqual({ a: v, b: v, c: v });
  });
});

test.each([
  ["yaml", "a: .inf\nb: -.inf\nc: .nan"],
  ["toml", "a = inf\nb = -inf\nc = nan"],
])("the infinities and NaN of %s need nonFinite", async (extension, text) => {
  expect(await issuesIn(t.record(Number), extension, text)).toMatchObject(Array(3).fill({ code: "value" }));
  expect(await read(t.record(t.number({ nonFinite: true })), extension, text)).toEqual({
    a: Infinity,
    b: -Infinity,
    c: NaN,
  });
});

test.each([
  ["yaml", "v: 9007199254740993"],
  ["yaml", "v: 0x20000000000001"],
  ["yaml", "%YAML 1.1\n---\nv: 9_007_199_254_740_993"],
  ["yaml", "%YAML 1.1\n---\nv: 0400000000000000001"],
  ["toml", "v = 9_007_199_254_740_993"],
  ["toml", "v = 0x20000000000001"],
])("a large integer in %s is exact or refused: %j", async (extension, text) => {
  expect(await read(t.record(BigInt), extension, text)).toEqual({ v: 9007199254740993n });
  expect(await read(t.unknown(), extension, text)).toEqual({ v: 9007199254740993n });
  expect((await issuesIn(t.record(Number), extension, text))[0].hint).toContain("BigInt");
});

describe("YAML", () => {
  test.each([
    ["1.10: a\n007: b\ntrue: c\n~: d", { "1.10": "a", "007": "b", true: "c", "~": "d" }],
    ["x: 0\n<<: [{ x: 1, y: 1 }, { y: 2, z: 2, w: 2 }]\nw: 3", { x: 0, y: 1, z: 2, w: 3 }],
    ['"<<": { a: 1 }', { "<<": { a: 1 } }],
    ["- &a 1\n- *a\n- &a 2\n- *a", [1, 1, 2, 2]],
    ["a:\nb: !!str 1\nc: !!set { x, y }\nd: !!binary |\n  aG\n  k=", { a: null, b: "1", c: ["x", "y"], d: "aGk=" }],
    ["[a: 1, { b }]", [{ a: 1 }, { b: null }]],
    ["__proto__: { admin: true }", JSON.parse('{"__proto__":{"admin":true}}')],
  ])("reads %j", async (text, value) => {
    expect(await read(t.unknown(), "yaml", text)).toEqual(value);
  });

  const LAUGHS = Array.from({ length: 30 }, (_, n) => `- &a${n + 1} [*a${n}, *a${n}]`).join("\n");

  test.each([
    ["# nothing\n", "syntax", 2, "the input is empty"],
    ["a: 1\n---\na: 2", "syntax", 3, "several documents"],
    ["a:\n\tb: 1", "syntax", 2, "Tabs"],
    ["a:\n\u00a0\u00a0b: 1", "syntax", 2, "no-break space"],
    ["a: 1\nb:\u00a01\nc: 1", "syntax", 2, "no-break space"],
    ['a: "secret', "syntax", 1, "quote"],
    ["a: !secret x", "syntax", 1, "Unresolved tag"],
    ["a: *secret", "syntax", 1, "no anchor"],
    ["a: !!omap [b: 1]", "type", 1, "tag"],
    ["a: 1\n'a': 2", "duplicate_key", 2, "more than once"],
    ["a: {{ secret }}", "type", 1, "a key must be a scalar"],
    ["<<: 1", "type", 1, "must be a mapping"],
    ["a: &a [*a]", "cycle", 1, "inside the anchor"],
    [`- &a0 x\n${LAUGHS}`, "limit", 19, "aliases repeat"],
  ])("refuses document %#, with its line and without its text", async (text, code, line, cause) => {
    const issues = await issuesIn(t.unknown(), "yaml", text);
    expect(issues).toMatchObject([{ code, line, message: expect.stringContaining(cause) }]);
    expect(issues[0].message).not.toContain("secret");
  });
});

describe("TOML", () => {
  test("gives each kind of date as RFC 3339 text, with every digit", async () => {
    const text = "v = [1979-05-27 07:32:00.123456z, 1979-05-27T07:32:00, 1979-05-27, 07:32:00]";
    expect(await read(t.unknown(), "toml", text)).toEqual({
      v: ["1979-05-27T07:32:00.123456Z", "1979-05-27T07:32:00", "1979-05-27", "07:32:00"],
    });
  });

  test("refuses a local time for a Date in strict mode, and names zone", async () => {
    expect((await issuesIn(t.record(Date), "toml", "v = 1979-05-27T07:32:00"))[0].hint).toContain("zone");
  });

  test("names a no-break space", async () => {
    expect((await issuesIn(t.unknown(), "toml", "a = 1\nb =\u00a01"))[0].message).toMatch(/^line 2.*no-break space/);
  });

  test("finds the spelling of values among comments, strings and keys that look like them", async () => {
    const text = `1.10 = 1.10 # it's = "2.20
"a = 1" = 'C:\\'
b = """x = 1 \\""" ""y"""""
[[2.0]]
c = [ # [
  1.0, [2.0], { 3.0 = 3.0, 2024-01-01 = 4.0 }, 5.0,
]
[true]
false = false`;
    const Typed = t.union(
      String,
      t.array(() => Typed),
      t.record(() => Typed),
    );
    expect(await read(Typed, "toml", text, { strict: false })).toEqual({
      1: { 10: "1.10" },
      "a = 1": "C:\\",
      b: 'x = 1 """ ""y""',
      2: { 0: [{ c: ["1.0", ["2.0"], { 3: { 0: "3.0" }, "2024-01-01": "4.0" }, "5.0"] }] },
      true: { false: "false" },
    });
  });

  test.each(["a = 1\nb = secret", 'a = 1\na = "secret"', 'a = 1\nb = "secret'])(
    "places the fault in %j without repeating the text",
    async (text) => {
      const issues = await issuesIn(t.unknown(), "toml", text);
      expect(issues).toMatchObject([{ code: "syntax", line: 2 }]);
      expect(issues[0].message).not.toContain("secret");
    },
  );
});

describe("JSON Lines", () => {
  test("reads any list type, and an empty file as an empty list", async () => {
    expect(await read(t.set(Number), "jsonl", "1\n2\n")).toEqual(new Set([1, 2]));
    expect(await read([Number], "jsonl", "")).toEqual([]);
  });

  test("names the line of every bad record", async () => {
    const error = await failureOf(read([Number], "jsonl", '1\n\n"2"\nnull'));
    expect(error.message).toContain("$[1]: line 3: must be a number");
    expect(error.issues).toMatchObject([
      { path: [1], line: 3, message: "must be a number" },
      { path: [2], line: 4 },
    ]);
  });

  test("refuses lines that are documents only together", async () => {
    expect(await issuesIn([t.unknown()], "jsonl", "1,2\n[3\n4]")).toMatchObject([
      { code: "syntax", line: 1, column: 2 },
      { code: "syntax", line: 2, column: 3 },
      { code: "syntax", line: 3, column: 2 },
    ]);
  });

  test("needs an array type", async () => {
    await expect(read(Shop, "jsonl", RECORD)).rejects.toThrow("read it with an array type");
  });
});

test("takes a file URL", async () => {
  expect(await readFile(Number, pathToFileURL(fileNamed("a b.json", "1")))).toBe(1);
});

test("lists the extensions when it meets another", async () => {
  await expect(readFile(Shop, "shop.ini")).rejects.toThrow(
    "readFile: cannot tell the format of shop.ini; it must end in .json, .jsonc, .jsonl, .ndjson, .yaml, .yml",
  );
});

test("names a file that cannot be read, and keeps the system's code", async () => {
  const path = fileNamed("shop.json");
  expect(await failureOf(readFile(Shop, path))).toMatchObject({
    code: "ENOENT",
    message: `cannot read ${path}: ENOENT: no such file or directory`,
  });
  mkdirSync(path);
  expect(await failureOf(readFile(Shop, path))).toMatchObject({
    code: "EISDIR",
    message: expect.stringContaining(path),
  });
});
