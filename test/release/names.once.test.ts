// Every export, option and flag of version 0.1.0 is still there. `npx tsc -p test/release` checks the types.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { run, temporaryFolder } from "../tooling/cli/run.js";
import { declareEverything, everySchema, readEveryWay, theRest, writeEveryWay } from "./program.js";

const pathOf = temporaryFolder();
const readJSON = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

test("the package has each entry point, under each condition", () => {
  const { exports, bin, typesVersions } = readJSON("../../package.json");
  const routes = (node, before = ""): string[] =>
    typeof node === "string" ? [before] : Object.keys(node).flatMap((key) => routes(node[key], `${before} ${key}`));
  expect(routes({ exports, bin, typesVersions })).toEqual(
    expect.arrayContaining(routes(readJSON("fixtures/entries.json"))),
  );
});

describe("a program written against it", () => {
  test("declares models with every option, and its types keep their kinds", () => {
    expect(declareEverything().map(({ name, type }) => `${name}: ${type.kind}`)).toEqual(
      readJSON("fixtures/fields.json"),
    );
  });

  test("reads with every option", async () => {
    const users = await readEveryWay(pathOf("read.json"));
    expect(users).toEqual(Array(23).fill({ name: "Bo", tags: [], age: 36 }));
  });

  test("writes with every option", async () => {
    expect(await writeEveryWay(pathOf("written.json"))).toMatchObject(Array(23).fill({ age: 7 }));
  });

  test("makes schemas with every option", () => {
    const schemas = everySchema().map((schema) => JSON.stringify(schema));
    expect(schemas).toEqual(Array(13).fill(expect.stringContaining('"age":{"type":"number"')));
  });

  test("configures, registers, describes and makes errors", () => {
    expect(theRest()).toEqual({
      degrees: 20,
      described: [
        ...[true, "reject", false],
        ["name", "name", "string", false],
        ["manager", "manager", "optional", false],
        ["tags", "tags", "array", false],
        ["age", "age", "number", false],
      ],
      errors: [
        ["DecodeError", 9],
        ["EncodeError", 9],
        ["DefinitionError", false],
      ],
    });
  });
});

describe("the command takes", () => {
  const places = {
    MODEL: `${fileURLToPath(new URL("fixtures/model.js", import.meta.url))}#Text`,
    SAMPLE: pathOf("sample.json", '{"data":{"items":["a"]}}'),
    TEXTS: pathOf("texts.json", '["a"]'),
    LINES: pathOf("lines.txt", '"a"\n"b"\n'),
    OUT: pathOf("out.txt"),
  };

  test.each([
    ...["-h", "--help", "-v", "--version"],
    ...["generate", "check", "schema", "format"].flatMap((command) => [`${command} -h`, `${command} --help`]),
    "generate SAMPLE --name Root --out OUT --frozen",
    "generate - -n Root -o OUT",
    "check MODEL TEXTS --lenient --unknown-keys reject --groups a,b",
    "check MODEL SAMPLE --unknown-keys ignore --at data.items",
    "check MODEL LINES --lines",
    "schema MODEL --target draft-2020-12 --io input --out OUT",
    "schema MODEL --target draft-07 --io output -o OUT",
    "schema MODEL --target openapi-3.0",
    "format SAMPLE --indent 4 --sort-keys",
    "format - --indent tab",
    "format --compact",
  ])("%s", async (line) => {
    const args = line.split(" ").map((word) => places[word] ?? word);
    const { code, stderr } = await run(args, '{"a":1}');
    expect(code, stderr).toBe(0);
  });
});
