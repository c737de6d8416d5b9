import * as fs from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { EncodeError, field, Model, serializable, t } from "wireclass";
import { readFile, writeFile } from "wireclass/node";
import { failureOf, fileNamed } from "./folder.js";

@serializable
class Shop extends Model {
  @field(t.bigint({ as: "number" })) id = 9223372036854775807n;
  @field(t.decimal({ as: "number" })) fee = "19.90";
  @field([String]) tags = ["no", "1.10", "é"];
  @field(t.nullish(String)) owner?: string | null;
}

const RECORD = '{"id":9223372036854775807,"fee":19.90,"tags":["no","1.10","é"]}\n';
const ANY = { type: t.unknown() };
const textAt = (path) => fs.readFileSync(path, "utf8");

test.each([
  ["a.json", new Shop(), undefined, RECORD],
  ["a.JSONL", [new Shop(), new Shop()], { indent: 2 }, RECORD + RECORD],
  ["a.ndjson", [], undefined, ""],
  ["a.yaml", new Shop(), undefined, 'id: 9223372036854775807\nfee: 19.90\ntags:\n  - "no"\n  - "1.10"\n  - é\n'],
  ["a.toml", new Shop(), undefined, 'id = 9223372036854775807\nfee = 19.90\ntags = [ "no", "1.10", "é" ]\n'],
  ["a.json", [1], { ...ANY, indent: 1 }, "[\n 1\n]\n"],
  [
    "a.yml",
    { b: "x\ny\n", a: [1e-7] },
    { ...ANY, indent: 4, sortKeys: true },
    "a:\n    - 1.0e-7\nb: |\n    x\n    y\n",
  ],
  ["a.yml", { "=": "=", a: "b\tc" }, ANY, '"=": "="\na: "b\\tc"\n'],
  ["a.yml", "x\ny", ANY, '"x\\ny"\n'],
  ["a.yml", { é: "😀" }, { ...ANY, ascii: true }, '"\\u00e9": "\\U0001f600"\n'],
  ["a.toml", { é: "😀", a: 1 }, { ...ANY, ascii: true, sortKeys: true }, 'a = 1\n"\\u00e9" = "\\U0001f600"\n'],
])("writes the text of case %#, %s", async (name, value, options, text) => {
  const path = fileNamed(name);
  await writeFile(path, value, options);
  expect(textAt(path)).toBe(text);
});

const text = fc.oneof(
  fc.constantFrom("<<", "no", "~", "", "1.10", "0o7", "2024-01-01", "__proto__", "---", "=", "12:30"),
  fc.string({ unit: fc.constantFrom(..." \n\n\t\r#:-\"'\\a.%|\0\x7f\x85\xa0\u2028\ufeff😀") }),
);
const { table } = fc.letrec((tie) => ({
  table: fc.dictionary(text, tie("value"), { maxKeys: 4, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
    fc.constantFrom(true, 123456789012345670000, 1e21, -9223372036854775807n),
    fc.array(tie("value"), { maxLength: 3 }),
    tie("table"),
  ),
}));

test.each(["yaml", "toml"])("reads back whatever it writes as %s", async (extension) => {
  const path = fileNamed(`a.${extension}`);
  const roundTrip = fc.asyncProperty(table, fc.boolean(), async (value, ascii) => {
    await writeFile(path, value, { ...ANY, ascii });
    expect(await readFile(t.unknown(), path)).toEqual(value);
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
});

test.each([
  ["a.toml", { a: [1, null], b: null }, [["a", 1], ["b"]], "TOML has no null"],
  ["a.toml", { a: 2n ** 63n }, [["a"]], "64 bits"],
  ["a.toml", { a: "\ud83d" }, [["a"]], "surrogate"],
  ["a.toml", [1], [[]], "holds a table"],
  ["a.jsonl", {}, [[]], "pass an array"],
  ["a.yaml", { a: NaN }, [["a"]], "NaN"],
  ["a.json", { a: NaN }, [["a"]], "NaN"],
])("refuses what %s cannot hold in case %#, and leaves the old file", async (name, value, paths, cause) => {
  const path = fileNamed(name, "old");
  const error = await failureOf(writeFile(path, value, ANY));
  expect(error).toBeInstanceOf(EncodeError);
  expect(error.message).toContain(path);
  expect(error.message).toContain(cause);
  expect(error.issues.map((issue) => issue.path)).toEqual(paths);
  expect([textAt(path), fs.readdirSync(dirname(path))]).toEqual(["old", [name]]);
});

test("reads back a YAML list under a very long key, whatever the indent", async () => {
  const path = fileNamed("a.yaml");
  const value = { ["k".repeat(1030)]: ["a", "b"] };
  await writeFile(path, value, { ...ANY, indent: 4 });
  expect(await readFile(t.unknown(), path)).toEqual(value);
});

test("omit leaves a null out of TOML", async () => {
  const path = fileNamed("a.toml");
  await writeFile(path, Object.assign(new Shop(), { owner: null }), { omit: "nulls", exclude: ["id", "tags"] });
  expect(textAt(path)).toBe("fee = 19.90\n");
});

test("writes the value as it was at the call", async () => {
  const path = fileNamed("a.yaml");
  const value = { a: 1 };
  const writing = writeFile(path, value, ANY);
  value.a = 2;
  await writing;
  expect(textAt(path)).toBe("a: 1\n");
});

test("replaces the file, so that one who has it open still reads the old text", async () => {
  const path = fileNamed("a.json", "old");
  const descriptor = fs.openSync(path, "r");
  await writeFile(path, 1, ANY);
  expect([textAt(descriptor), textAt(path), fs.readdirSync(dirname(path))]).toEqual(["old", "1\n", ["a.json"]]);
  fs.closeSync(descriptor);
});

test.each([0o600, 0o666, 0o755, 0o444])("keeps the mode %i, whatever the umask", async (mode) => {
  const path = fileNamed("a.json", "old");
  fs.chmodSync(path, mode);
  await writeFile(path, 1, ANY);
  expect(fs.statSync(path).mode & 0o7777).toBe(mode);
});

test.each(["old", undefined])("writes through a symbolic link to a file that holds %s", async (content) => {
  const target = fileNamed("target", content);
  const link = join(dirname(target), "a.json");
  fs.symlinkSync("target", link);
  await writeFile(link, 1, ANY);
  expect([fs.readlinkSync(link), textAt(target)]).toEqual(["target", "1\n"]);
});

test("names the file when its folder is missing, or when it is a folder", async () => {
  const folder = fileNamed("a.json");
  const path = join(folder, "b.json");
  expect(await failureOf(writeFile(path, 1, ANY))).toMatchObject({
    code: "ENOENT",
    message: `cannot write ${path}: ENOENT: its folder does not exist`,
  });
  fs.mkdirSync(folder);
  expect(await failureOf(writeFile(folder, 1, ANY))).toMatchObject({ code: "EISDIR", path: folder });
});
