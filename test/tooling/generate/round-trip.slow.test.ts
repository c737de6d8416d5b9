import "reflect-metadata";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import * as wireclass from "wireclass";
import { parseExact } from "../../../src/runtime/json/parse.js";
import { generated } from "../cli/run.js";

const events = createRequire(import.meta.url)("@octokit/webhooks-examples");
const here = (path) => fileURLToPath(new URL(path, import.meta.url)).replaceAll("\\", "/");

const HOSTILE_KEYS = [
  ...[
    "+1",
    "-1",
    "class",
    "a b",
    "a_b",
    "a-b",
    "aB",
    "AB",
    "ab",
    "toJSON",
    "to_json",
    "fromJSON",
    "id",
    "ID",
    "Id",
    "id2",
  ],
  ...Object.getOwnPropertyNames(Object.prototype),
  ...[
    '"',
    "'",
    "`",
    "\\",
    "*/",
    "/*",
    "//",
    "$" + "{x}",
    "\n",
    "\u2028",
    "\0",
    "\ud800",
    "\u202e",
    "",
    " ",
    "_",
    "__",
    "$",
  ],
  ...["#x", "@type", "$ref", "_id", "2fa", "0", "1e3", "😀", "名前", "Größe", "ß", "İ", "\u0301", "𝒳", "\ua7c0"],
  ...["get", "set", "static", "readonly", "accessor", "declare", "async", "new", "this", "default", "await", "in"],
  ...["prototype", "name", "length", "then", "kind", "read", "t", "field", "model", "ref", "serializable", "root"],
  ...["string", "number", "date", "object", "array", "record", "symbol", "function", "reflect", "error", "promises"],
];

const SCALARS = [
  ...["null", "true", "0", "-7", "19.90", "1e21", "1E-7", "1e999", "0.1234567890123456789", "9007199254740992.0"],
  ...["9007199254740993", "-9223372036854775808", "123456789012345670000", '"9007199254740993"', '"12"', '"007"'],
  ...['"2024-06-01T12:00:00+05:30"', '"2024-06-01T12:00:00.123456Z"', '"2024-06-01T12:00:00"', '"2024-06-01"'],
  ...[
    '"2023-02-29"',
    '"2016-12-31T23:59:60Z"',
    '"0000-01-01T00:00:00+01:00"',
    '"+999999-01-01T00:00:00Z"',
    '""',
    '"x"',
  ],
];

const objectText = (entries) => `{${entries.map(([key, text]) => `${JSON.stringify(key)}:${text}`)}}`;

function randomSamples(keys, seed) {
  const { value, object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5, depthIdentifier: "json" },
      fc.constantFrom(...SCALARS),
      tie("array"),
      tie("object"),
      tie("object"),
    ),
    array: fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items}]`),
    object: fc.uniqueArray(fc.tuple(keys, tie("value")), { maxLength: 4, selector: ([key]) => key }).map(objectText),
  }));
  const samples = fc.array(fc.oneof(object, object, value), { minLength: 1, maxLength: 4 });
  return fc.sample(samples, { seed, numRuns: Number(process.env.RANDOM_RUNS ?? 25) });
}

const GROUPS = {
  "GitHub's webhook payloads": events.map(({ examples }) => examples.map((example) => JSON.stringify(example))),
  "hostile keys": [
    [objectText(HOSTILE_KEYS.map((key, index) => [key, index % 2 ? "1" : '"x"']))],
    [objectText(HOSTILE_KEYS.map((key, index) => [key, index % 2 ? "1" : `{"k${index}":true}`])), "{}"],
    [objectText(HOSTILE_KEYS.map((key, index) => [key, index % 2 ? `[{"k${index}":true}]` : "1"]))],
  ],
  "every pair of scalars": [
    ["first", "second"].map((_, side) =>
      objectText(
        SCALARS.flatMap((a, row) => SCALARS.slice(row).map((b, column) => [`r${row}c${column}`, side ? a : b])),
      ),
    ),
  ],
  "unusual roots and deep nesting": [
    ["null"],
    ["[]"],
    ["{}"],
    ["[null]"],
    ["1", '"a"'],
    ['[{"a":1}]', '{"a":2}', "null"],
    ['{"1":{"a":1},"2":{"a":2}}', "{}"],
    ['{"name":"a","team":{"title":"t","lead":{"name":"b","team":null}}}'],
    ['{"id":1,"replies":[{"id":2,"replies":[{"id":3}]}]}'],
    [`${"[".repeat(512)}${"]".repeat(512)}`],
    [`${'{"a":'.repeat(512)}1${"}".repeat(512)}`],
    [`${'{"1":'.repeat(100)}1${"}".repeat(100)}`],
    [`${'[null,1,{"1":'.repeat(20)}1${"}]".repeat(20)}`],
    [`${Array.from({ length: 100 }, (_, level) => `{"level${level}":`).join("")}1${"}".repeat(100)}`],
  ],
  "seeded random samples": [
    ...randomSamples(fc.constantFrom("a", "b", "children"), 1),
    ...randomSamples(fc.constantFrom("a", "user_id", "1", "2", "USD"), 2),
    ...randomSamples(fc.oneof(fc.constantFrom(...HOSTILE_KEYS), fc.string({ unit: "binary", maxLength: 3 })), 3),
  ],
};

/** A number as its significant digits and exponent, so that only the spelling is lost. */
function exactNumber(digits) {
  const [, sign, whole, fraction = "", exponent = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(digits);
  const significant = (whole + fraction).replace(/0+$/, "");
  return {
    number: significant ? `${sign}${BigInt(significant)}e${+exponent + whole.length - significant.length}` : "0",
  };
}

/** The data of a document with every digit, and with each timestamp as its instant. */
function dataOf(text) {
  const normal = (value) => {
    if (Array.isArray(value)) return value.map(normal);
    if (value && typeof value === "object") {
      return {
        entries: Object.keys(value)
          .sort()
          .map((key) => [key, normal(value[key])]),
      };
    }
    const [, time, finer = "", zone] = /^(.+T\d\d:\d\d:\d\d(?:\.\d{1,3})?)(\d*)(Z|[+-]\d\d:\d\d)$/.exec(value) ?? [];
    const instant = Date.parse(time + zone);
    return Number.isNaN(instant) ? value : { instant, finer: finer.replace(/0+$/, "") };
  };
  return JSON.stringify(normal(parseExact(text, { number: exactNumber })));
}

const modules = [];

beforeAll(async () => {
  for (const [group, sets] of Object.entries(GROUPS)) {
    for (const samples of sets) {
      const source = await generated(samples, "Root", ...(modules.length % 4 ? [] : ["--frozen"]));
      modules.push({ group, samples, source, path: here(`./generated-${modules.length}.ts`) });
    }
  }
});

test("the payloads are all 329 of all 58 events", () => {
  expect([events.length, GROUPS["GitHub's webhook payloads"].flat().length]).toEqual([58, 329]);
});

describe.each(["standard", "legacy"])("with %s decorators", (dialect) => {
  let program: ts.Program;

  beforeAll(() => {
    const options = {
      strict: true,
      exactOptionalPropertyTypes: true,
      noImplicitOverride: true,
      noUnusedLocals: true,
      isolatedModules: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      types: [],
      paths: { wireclass: [here("../../../src/index.ts")] },
      experimentalDecorators: dialect === "legacy",
      emitDecoratorMetadata: dialect === "legacy",
    };
    const sources = new Map(modules.map(({ path, source }) => [path, source]));
    const host = ts.createCompilerHost(options);
    host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
    program = ts.createProgram([...sources.keys()], options, host);
  });

  test.each(Object.keys(GROUPS))("the models for %s compile, read each sample and write it back", (name) => {
    for (const { samples, source, path } of modules.filter(({ group }) => group === name)) {
      const file = program.getSourceFile(path);
      const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      const worded = errors.map(
        ({ messageText, start }) =>
          `${ts.flattenDiagnosticMessageText(messageText, " ")} at ${source.slice(start, start + 200)}`,
      );
      expect(worded).toEqual([]);

      const exports = {};
      program.emit(file, (_, code) => new Function("exports", "require", code)(exports, () => wireclass));
      const type = exports[[...source.matchAll(/^export (?:class|const) (\S+)/gm)].at(-1)[1]];
      for (const sample of samples) {
        const written = wireclass.stringify(wireclass.fromJSON(type, sample, { strict: true }), { type });
        expect(dataOf(written), source).toBe(dataOf(sample));
      }
    }
  });
});
