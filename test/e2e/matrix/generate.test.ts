// `wireclass generate` on documents and declarations that others wrote, and on awkward ones of our own.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { HOSTILE_SCHEMA, TANGLED_SCHEMA, TANGLED_TYPES } from "../../tooling/generate/awkward.js";
import { attempt, CHECKOUT, type Finished, run, tool } from "./support/commands.js";
import { NODE_20 } from "./support/runtimes.js";

const require = createRequire(join(CHECKOUT, "package.json"));
const installed = (path: string): string => join(CHECKOUT, "node_modules", path);

const OPENAPI = readdirSync(installed("@readme/oas-examples"), { recursive: true, encoding: "utf8" })
  .filter((path) => /^3\.[01].*\.(?:json|yaml)$/.test(path))
  .map((path) => installed(`@readme/oas-examples/${path}`));
const SCHEMAS = [
  "tsup/schema.json",
  "ajv/dist/refs/json-schema-draft-07.json",
  "ajv/dist/refs/json-schema-2020-12/schema.json",
  "@seriousme/openapi-schema-validator/schemas/v3.1/schema.json",
].map(installed);
const DECLARATIONS = ["esbuild/lib/main.d.ts", "@nestjs/swagger/dist/interfaces/open-api-spec.interface.d.ts"].map(
  installed,
);

// A mistake in a definition shows at the first use, so each export is used.
const LOAD = `
import { readdirSync } from "node:fs";
import { describeModel, Model, tryFromJSON } from "wireclass";
const files = readdirSync(process.argv[2]);
for (const file of files) {
  for (const each of Object.values(await import(\`./\${process.argv[2]}/\${file}\`))) {
    if (each.prototype instanceof Model) describeModel(each);
    if (typeof each === "function" || each.kind) tryFromJSON(each, "{}");
  }
}
console.log(JSON.stringify([files.length, "escaped" in globalThis]));`;

const ROUND_TRIP = `
import { readFileSync } from "node:fs";
import { fromJSON, stringify } from "wireclass";
const { Payload } = await import(\`./\${process.argv[2]}/webhooks.js\`);
const texts = JSON.parse(readFileSync("accepted.json", "utf8"));
console.log(\`[\${texts.map((text) => stringify(fromJSON(Payload, text), { type: Payload }))}]\`);`;

let app: string;
let isValid: (data: unknown) => boolean;
let modules: Set<string>;
const results = new Map<string, Finished>();

function save(name: string, text: string): string {
  writeFileSync(join(app, name), text);
  return name;
}

beforeAll(async () => {
  app = mkdtempSync(join(inject("projects").standard, "generate-"));
  const command = [NODE_20, "../node_modules/wireclass/dist/cli.js", "generate"];
  const generate = (...args: string[]): Promise<string> => run(app, ...command, ...args);
  // Most examples exist in both formats, so one of them can take the flag.
  for (const path of OPENAPI) {
    const flags = path.endsWith("json") ? ["--operations"] : [];
    results.set(path, await attempt(app, ...command, path, "--from", "openapi", ...flags));
  }
  modules = new Set([...results.values()].flatMap(({ stdout }) => stdout || []));
  const own = [HOSTILE_SCHEMA, TANGLED_SCHEMA].map((schema, index) => save(`${index}.json`, JSON.stringify(schema)));
  for (const path of [...SCHEMAS, ...own]) modules.add(await generate(path, "--from", "schema"));
  for (const path of [...DECLARATIONS, save("tangled.ts", TANGLED_TYPES)]) modules.add(await generate(path));
  mkdirSync(join(app, "src"));
  for (const [index, source] of [...modules].entries()) save(`src/${index}.ts`, source);

  const webhooks = installed("@octokit/webhooks-schemas/schema.json");
  await generate(webhooks, "--from", "schema", "--name", "Payload", "--out", "src/webhooks.ts");
  isValid = require("ajv-formats")(new (require("ajv"))({ strict: false })).compile(require(webhooks));
  const examples: unknown[] = require("@octokit/webhooks-examples").flatMap(({ examples }) => examples);
  save("accepted.json", JSON.stringify(examples.filter((each) => isValid(each)).map((each) => JSON.stringify(each))));
});

test("an OpenAPI example gives a module, or says that it has no component schemas", () => {
  expect(OPENAPI.length).toBeGreaterThan(100);
  for (const [path, { status, stderr }] of results) {
    const { components, paths, webhooks } = (path.endsWith("json") ? JSON : require("yaml")).parse(
      readFileSync(path, "utf8"),
    );
    const hasOperations = path.endsWith("json") && Object.keys({ ...paths, ...webhooks }).length > 0;
    if (hasOperations || Object.keys(components?.schemas ?? {}).length) expect(status, stderr).toBe(0);
    else expect([status, stderr]).toEqual([1, expect.stringContaining(`${path} has no component schemas`)]);
  }
});

describe.each([
  ["standard", "typescript"],
  ["legacy", "typescript-5.2"],
])("with %s decorators, under %s", (dialect, compiler) => {
  beforeAll(async () => {
    const compilerOptions = {
      ...{ strict: true, exactOptionalPropertyTypes: true, noImplicitOverride: true, noUnusedLocals: true },
      ...{ target: "ES2022", module: "NodeNext", types: [], isolatedModules: true, rootDir: "src", outDir: dialect },
      ...{ experimentalDecorators: dialect === "legacy", emitDecoratorMetadata: dialect === "legacy" },
    };
    const config = save(`${dialect}.json`, JSON.stringify({ compilerOptions, include: ["src"] }));
    await run(app, tool(`${compiler}/bin/tsc`), "--project", config);
  });

  test("each module compiles and loads", async () => {
    expect(JSON.parse(await run(app, NODE_20, save("load.js", LOAD), dialect))).toEqual([modules.size + 1, false]);
  });

  test("the models of GitHub's webhook schema read each example that Ajv accepts, and write what it accepts", async () => {
    const written: unknown[] = JSON.parse(await run(app, NODE_20, save("round-trip.js", ROUND_TRIP), dialect));
    expect(written).toHaveLength(276);
    expect(written.filter((each) => !isValid(each))).toEqual([]);
  });
});
