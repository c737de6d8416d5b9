// Every export, option and flag that release ed29f76 added is still there. `npx tsc -p test/release` checks the types.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { build } from "vite";
import { describe, expect, test } from "vitest";
import * as main from "wireclass";
import * as t from "wireclass/t";
import { run, temporaryFolder } from "../../tooling/cli/run.js";
import { autoExports, builtByEsbuild, builtByLoader, plugins } from "./build-program.js";
import { pipeEveryWay, serveOneRoute } from "./nest-program.js";
import { deriveEveryWay, readEveryType, readEveryWay, theRest, useEveryOption, writeEveryWay } from "./program.js";

const pathOf = temporaryFolder();
const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const textOf = (path: string) => readFileSync(here(path), "utf8");

test("the package has each entry point, under each condition", () => {
  const { exports, bin, typesVersions } = JSON.parse(textOf("../../../package.json"));
  const routes = (node, before = ""): string[] =>
    typeof node === "string" ? [before] : Object.keys(node).flatMap((key) => routes(node[key], `${before} ${key}`));
  expect(routes({ exports, bin, typesVersions })).toEqual(
    expect.arrayContaining(routes(JSON.parse(textOf("fixtures/entries.json")))),
  );
});

describe("a program written against it", () => {
  test.each(["wireclass", "wireclass/t"] as const)("reads with every type of %s", (entry) => {
    expect(readEveryType(entry)).toEqual([
      ...["a", 1, "A", "a@example.com", "123E4567-E89B-12D3-A456-426614174000"],
      ...["https://example.com", "wss://example.com", "a", "a", 0, [1], [1], [1, 2], [1, 2]],
      ...[new Date(0), {}, 7, { a: 1 }],
    ]);
  });

  test("declares models with every option", () => {
    expect(useEveryOption()).toEqual({
      tagged: ['{"kind":"a","size":1}', true],
      issues: [
        ...["value: will not do", "value: is no text", "value: is unlucky"],
        ...["value: a", "value.0: b", "value: is too low"],
      ],
      placed: ['<r a="1"/>', "<r>1</r>", "<r><a><n>1</n></a></r>"],
    });
  });

  test("derives models, and converts rows", () => {
    expect(deriveEveryWay()).toEqual([
      ...['{"name":"Bo"}', '{"age":36}', '{"name":"Bo","age":36,"team":"core"}'],
      ...["{}", '[{"name":"Bo","age":36}]'],
    ]);
  });

  test("reads with every option", async () => {
    expect(await readEveryWay()).toEqual(Array(22).fill({ name: "Bo", age: 36 }));
  });

  test("writes with every option", async () => {
    expect(await writeEveryWay(pathOf("user.txt"))).toEqual(Array(9).fill({ name: "Bo", age: 36 }));
  });

  test("translates messages, and makes schemas", () => {
    const schemas = Array(2).fill({ type: ["number", "null"] });
    expect(theRest()).toEqual({ translated: 'min {"min":0}', schemas });
  });
});

describe("a Nest application written against it", () => {
  test("makes pipes with every option", async () => {
    const user = { name: "Bo", age: 36, team: "core", mail: "" };
    expect(await pipeEveryWay()).toEqual([user, 7, "DefinitionError", "RangeError"]);
  });

  test("answers a request, and documents its route", async () => {
    const { answer, operation } = await serveOneRoute();
    expect(answer).toBe('{"name":"Bo","team":"docs"}');
    const body = { content: { "application/json": { schema: { $ref: expect.stringMatching(/\/User/) } } } };
    expect(operation).toMatchObject({ operationId: "create", requestBody: body, responses: { 201: body } });
  });
});

describe("models with annotated types", () => {
  const source = here("fixtures/annotated.ts");
  const library = { wireclass: main, "wireclass/auto": autoExports, "wireclass/t": t };

  async function builtByVite() {
    const lib = { entry: source, formats: ["es" as const] };
    const options = { lib, write: false, rollupOptions: { external: /^wireclass/ } };
    const [{ output }] = await build({ configFile: false, logLevel: "silent", plugins, build: options });
    return output[0].code;
  }

  test("find every name of the main entry in wireclass/auto", () => {
    expect(Object.keys(autoExports)).toEqual(expect.arrayContaining(Object.keys(main)));
  });

  test.each([
    ["by the esbuild plugin", () => builtByEsbuild(source)],
    ["by the Vite plugin", builtByVite],
    ["by the loader", () => builtByLoader(source)],
    // A library is built before it is published, so this code meets later releases.
    ["by the release itself", () => textOf("fixtures/built.js")],
  ])("read and write once they are built %s", async (_, built) => {
    const module = { exports: {} };
    const { code } = transformSync(await built(), { format: "cjs", target: "es2022" });
    new Function("module", "require", code)(module, (entry) => library[entry]);
    const text = '{"team-members":[{"row_id":"7","home_address":{"zip_code":"1012"},"mail":"a@b"}]}';
    const team = module.exports.Team.fromJSON(text);
    expect(team).toEqual({ teamMembers: [{ rowId: 7n, homeAddress: { zipCode: "1012" }, email: "a@b" }] });
    expect(main.stringify(team)).toBe(text);
  });
});

describe("the command takes", () => {
  const pet = { type: "object", properties: { name: { type: "string" } } };
  const places = {
    MODEL: `${here("fixtures/model.js")}#Named`,
    SAMPLE: pathOf("sample.json", '{"a":{"x":1},"b":{"y":1},"c":{"z":1}}'),
    SCHEMA: pathOf("schema.json", JSON.stringify(pet)),
    OPENAPI: pathOf("api.yaml", JSON.stringify({ openapi: "3.1.0", components: { schemas: { Pet: pet, Toy: pet } } })),
    TYPES: pathOf("types.ts", "export interface Pet { name: string }"),
    ANNOTATED: pathOf("annotated/models.ts", textOf("fixtures/annotated.ts")),
    FOLDER: pathOf("annotated"),
    JSON: pathOf("json.txt", '{"name":"a"}'),
    YAML: pathOf("named.yaml", "name: a"),
    TOML: pathOf("named.toml", 'name = "a"'),
    XML: pathOf("named.xml", "<r><name>a</name></r>"),
  };

  test.each([
    ...["annotate -h", "annotate --help", "annotate ANNOTATED --dry-run", "annotate FOLDER"],
    "generate SAMPLE --from samples --name Root --record a --record b --class c --unknown-keys ignore",
    "generate SCHEMA --from schema --name Pet --side server --unknown-keys reject",
    "generate OPENAPI --from openapi --only Pet,Toy --side client",
    "generate OPENAPI --from openapi --side both --frozen",
    "generate TYPES",
    "generate TYPES --from types --only Pet",
    "check MODEL YAML TOML XML",
    ...["json", "jsonc", "jsonl", "yaml"].map((format) => `check MODEL JSON --format ${format}`),
    ...["check MODEL TOML --format toml", "check MODEL XML --format xml"],
    "schema MODEL --target openapi-3.1",
  ])("%s", async (line) => {
    const { code, stderr } = await run(line.split(" ").map((word) => places[word] ?? word));
    expect(code, stderr).toBe(0);
  });
});
