import { describe, expect, test } from "vitest";
import { t } from "wireclass";
import { readFile, writeFile } from "wireclass/node";
import { readArray, readLines } from "wireclass/stream";
import { failureOf, fileNamed } from "./folder.js";

const read = (type, name, text, options?) => readFile(type, fileNamed(name, text), options);
const issuesIn = async (...call) => (await failureOf(read(...call))).issues;

describe("JSON with comments", () => {
  const TEXT = `// ids are 64 bits
{
  "id": 9007199254740993, /* "x": 1, */
  "fee": 19.90, // ]
  "urls": ["http://a/*b*/", "\\"//,]", "\\\\", /* last */ ], /**/
}// end`;
  const Settings = t.object({ id: BigInt, fee: t.decimal(), urls: [String] });
  const SETTINGS = { id: 9007199254740993n, fee: "19.90", urls: ["http://a/*b*/", '"//,]', "\\"] };

  test.each([
    ["a.jsonc", undefined],
    ["A.JSONC", undefined],
    ["tsconfig.json", undefined],
    ["tsconfig.build.json", undefined],
    ["jsconfig.json", undefined],
    ["settings.json", { format: "jsonc" }],
    [".eslintrc", { format: "jsonc" }],
  ])("is read from %s with %j, with every digit", async (name, options) => {
    for (const text of [TEXT, TEXT.replaceAll("\n", "\r"), Buffer.from(`\ufeff${TEXT}`, "utf16le")]) {
      expect(await read(Settings, name, text, options)).toEqual(SETTINGS);
    }
  });

  test.each([TEXT, "[1,]"])("is refused under another name, with the option that reads it: %#", async (text) => {
    expect((await failureOf(read(t.unknown(), "a.json", text))).message).toContain('{ format: "jsonc" }');
  });

  test("is not suggested for a fault of another kind", async () => {
    expect((await issuesIn(t.unknown(), "a.json", "[x] // why"))[0].hint).toBeUndefined();
  });

  test.each([
    ["/* 😀\r\n😀 */ [1 2]", 2, 10],
    ["[,]", 1, 2],
    ["[1,,]", 1, 4],
    ['{"a":,}', 1, 6],
    ["[1/**/2]", 1, 7],
    ["1,", 1, 2],
    ["[1 / 2]", 1, 4],
    ["[1,\n /*/ 2]", 2, 2],
    ["// nothing", 1, 11],
  ])("has the fault in %j at line %i, column %i", async (text, line, column) => {
    expect(await issuesIn(t.unknown(), "a.jsonc", text)).toMatchObject([{ code: "syntax", line, column }]);
  });
});

test("the format option wins over the name, in writing too", async () => {
  const path = fileNamed("a.json");
  await writeFile(path, { a: 1 }, { type: t.unknown(), format: "toml" });
  expect(await readFile(t.unknown(), path, { format: "toml" })).toEqual({ a: 1 });
  await expect(readFile(t.unknown(), path, { format: "ini" })).rejects.toThrow('format must be "json", "jsonc"');
});

describe.each([
  ["a.json", '{"$schema":"./s.json","id":9007199254740993}'],
  ["a.jsonc", '{"$schema":"./s.json","id":9007199254740993,}'],
  ["a.yaml", "$schema: ./s.json\nid: 9007199254740993"],
  ["a.toml", '"$schema" = "./s.json"\nid = 9007199254740993'],
])("$$schema in %s", (name, text) => {
  const Plain = t.object({ id: BigInt });

  test("is skipped where it would be unknown", async () => {
    const heard = [];
    for (const type of [Plain, t.nullable(Plain), t.union(t.object({ name: String }), Plain)]) {
      expect(await read(type, name, text, { onUnknownKey: (path) => heard.push(path) })).toEqual({
        id: 9007199254740993n,
      });
    }
    expect(heard).toEqual([]);
  });

  test("goes to a field or a record that takes it", async () => {
    for (const type of [t.object({ $schema: String, id: BigInt }), t.record(t.unknown())]) {
      expect(await read(type, name, text)).toEqual({ $schema: "./s.json", id: 9007199254740993n });
    }
  });

  test("does not make onRecovered hear of an issue twice", async () => {
    const heard = [];
    await read(t.object({ id: t.catch(Boolean, false) }), name, text, { onRecovered: ({ path }) => heard.push(path) });
    expect(heard).toEqual([["id"]]);
  });

  test("hides no other unknown key", async () => {
    expect(await issuesIn(t.object({}), name, text)).toMatchObject([{ path: ["id"], code: "unknown_key" }]);
  });
});

test("$schema below the root is an unknown key", async () => {
  expect(await issuesIn(t.object({ a: t.object({}) }), "a.json", '{"a":{"$schema":""}}')).toMatchObject([
    { path: ["a", "$schema"], code: "unknown_key" },
  ]);
});

describe.each(['[\n  {"id":1},\n  {"id":2}\n]\n', '[{"id":1},{"id":2}]', '[{"id":1},\n{"id":2}]', "[\n]", "[]\n"])(
  "the JSON array %j saved as JSON Lines",
  (text) => {
    const Row = t.object({ id: Number });
    const REFUSAL = [{ code: "syntax", line: 1, message: expect.stringContaining("this is one JSON array") }];

    test("is refused by readFile with that cause", async () => {
      expect(await issuesIn([Row], "a.jsonl", text)).toMatchObject(REFUSAL);
    });

    test("is refused by readLines with that cause", async () => {
      expect((await failureOf(readLines(Row, text).next())).issues).toMatchObject(REFUSAL);
    });
  },
);

test("onRecovered gets the line of a record, and the path that an error would have", async () => {
  const heard = [];
  const options = { onRecovered: ({ path, line }) => heard.push([path, line]) };
  const type = t.catch(Number, 0);
  await read([type], "a.jsonl", "1\n\ntrue", options);
  for await (const _ of readLines(type, "1\n\ntrue", options));
  for await (const _ of readArray(type, '{"a":[1,\n\ntrue]}', { ...options, at: ["a"] }));
  expect(heard).toEqual([
    [[1], 3],
    [[], 3],
    [["a", 1], 3],
  ]);
});

test("onError cannot pass over an indented array, but can over a line that only starts with a bracket", async () => {
  const options = { onError() {} };
  await expect(readLines(Number, "[\n1,\n2\n]", options).next()).rejects.toThrow("this is one JSON array");
  expect((await readLines(Number, "[INFO] started\n2\n", options).next()).value).toBe(2);
  expect((await readLines([Number], "[1,\n[2]\n", options).next()).value).toEqual([2]);
});

describe("a YAML timestamp", () => {
  test.each([
    ["2024-06-01 12:00:00+00:00", "2024-06-01T12:00:00Z"],
    ["2024-06-01 12:00:00.250000+05:30", "2024-06-01T06:30:00.250Z"],
    ["2024-06-01 12:00:00.000000000 Z", "2024-06-01T12:00:00Z"],
    ["2024-6-1   7:00:00 -5", "2024-06-01T12:00:00Z"],
  ])("%s is a Date in strict mode, and as typed for a string", async (typed, instant) => {
    for (const text of [`at: ${typed}`, `%YAML 1.1\n---\nat: ${typed}`, `at: !!timestamp ${typed}`]) {
      expect(await read(t.object({ at: Date }), "a.yaml", text)).toEqual({ at: new Date(instant) });
      expect(await read(t.object({ at: String }), "a.yaml", text)).toEqual({ at: typed });
    }
    expect(await read(t.record(Number), "a.yaml", `${typed}: 1`)).toEqual({ [typed]: 1 });
  });

  test.each(["2024-06-01 12:00:00", "2024-02-30 12:00:00Z", '"2024-06-01 12:00:00+00:00"'])(
    "%s is refused in strict mode",
    async (typed) => {
      expect(await issuesIn(t.object({ at: Date }), "a.yaml", `at: ${typed}`)).toMatchObject([
        { path: ["at"], code: "value" },
      ]);
    },
  );
});

test.each(["", "%YAML 1.1\n---\n"])("a whole number may be tagged !!float after %j", async (start) => {
  expect(await read([Number], "a.yaml", `${start}[!!float 1, !!float -20, !!float 1.5, 3]`)).toEqual([1, -20, 1.5, 3]);
});

test.each([
  ["a.toml", "v = 1_000.50", "1000.50"],
  ["a.toml", "v = +1.50", "1.50"],
  ["a.toml", "v = 1_000", "1000"],
  ["a.toml", "v = +1_0.0e1_0", "10.0e10"],
  ["a.yaml", "v: .5", "0.5"],
  ["a.yaml", "v: -.50", "-0.50"],
  ["a.yaml", "v: +5.", "5"],
  ["a.yaml", "v: 007.10", "7.10"],
])("in %s, %s is the decimal %j", async (name, text, v) => {
  expect(await read(t.object({ v: t.decimal() }), name, text)).toEqual({ v });
});
