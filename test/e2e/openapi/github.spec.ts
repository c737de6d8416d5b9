// `wireclass generate --operations` on GitHub's description. It needs `npm run build` in the root package first.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));
const DESCRIPTION = fileURLToPath(
  new URL("node_modules/@octokit/openapi/generated/api.github.com.json", import.meta.url),
);
const api = JSON.parse(readFileSync(DESCRIPTION, "utf8"));

const app = mkdtempSync(join(tmpdir(), "wireclass-openapi-"));
afterAll(() => rmSync(app, { recursive: true, force: true }));
mkdirSync(join(app, "node_modules"));
symlinkSync(CHECKOUT, join(app, "node_modules/wireclass"), "junction");
const require = createRequire(join(app, "index.js"));
const { fromJSON, tryFromJSON } = require("wireclass");
const { fromForm, toSearchParams } = require("wireclass/form");

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: app, encoding: "utf8", maxBuffer: 1e8 });
  expect(status, stderr + stdout.slice(0, 2000)).toBe(0);
  return { stdout, stderr };
}

/** Generates and loads a module, under a heap that leaves the whole process well below 1 GB. */
function generate(...flags) {
  const command = [join(CHECKOUT, "dist/cli.js"), "generate", DESCRIPTION, "--from", "openapi", "--operations"];
  const { stdout: source, stderr } = node("--max-old-space-size=700", ...command, ...flags);
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const module = { exports: {} as Record<string, any> };
  new Function("module", "require", transformSync(source, { loader: "ts", format: "cjs", tsconfigRaw }).code)(
    module,
    require,
  );
  return { source, warnings: stderr.split("\n").slice(0, -1), models: module.exports };
}

const follow = (node) =>
  node?.$ref
    ? follow(
        node.$ref
          .split("/")
          .slice(1)
          .reduce((at, key) => at[key], api),
      )
    : node;
const operations = Object.values<any>(api.paths).flatMap((item) => Object.values<any>(item));

/** The JSON examples of an operation's body and first successful response, each with the name of its model. */
function examplesOf({ operationId, requestBody, responses }) {
  const prefix = operationId.replace(/(?:^|[^a-z\d]+)(.)/gi, (_, letter) => letter.toUpperCase());
  const jsonOf = (part) => follow(part)?.content?.["application/json"];
  const success = Object.keys(responses).find((status) => status.startsWith("2") && jsonOf(responses[status])?.schema);
  return Object.entries({ Body: jsonOf(requestBody), Response: success && jsonOf(responses[success]) }).flatMap(
    ([suffix, media]) =>
      Object.values(media?.examples ?? {}).map((each) => ({
        name: prefix + suffix,
        schema: media.schema,
        value: follow(each).value,
      })),
  );
}

describe("three operations", () => {
  const ids = ["issues/create", "issues/list-for-repo", "issues/create-comment"];
  let generated: ReturnType<typeof generate>;
  beforeAll(() => {
    generated = generate("--only", ids.join(), "--side", "client", "--no-defaults");
  });

  test("give only what they need, with wrapped lines and a few warnings", () => {
    const { source, warnings, models } = generated;
    expect(Object.keys(models)).toEqual(
      expect.arrayContaining(["IssuesCreateBody", "IssuesListForRepoQuery", "Issue"]),
    );
    expect(Object.keys(models).length).toBeLessThan(50);
    expect(Object.keys(models).filter((name) => /\d$/.test(name))).toEqual([]);
    // A link in a comment cannot be broken.
    expect(source.split("\n").filter((line) => line.length > 120 && !line.includes("https://"))).toEqual([]);
    expect(warnings.length).toBeLessThan(5);
  });

  test("compile under strict", () => {
    writeFileSync(join(app, "github.mts"), generated.source);
    const flags = [
      "--strict",
      "--noEmit",
      "--noUnusedLocals",
      "--skipLibCheck",
      "--target",
      "es2022",
      "--module",
      "nodenext",
    ];
    node(join(CHECKOUT, "node_modules/typescript/bin/tsc"), ...flags, "github.mts");
  });

  test("read their examples", () => {
    const examples = operations.filter(({ operationId }) => ids.includes(operationId)).flatMap(examplesOf);
    expect(examples.length).toBeGreaterThan(4);
    for (const { name, value } of examples) fromJSON(generated.models[name], JSON.stringify(value));
  });

  test("read and write a query", () => {
    const query = "state=closed&labels=bug%2Cui&since=2024-06-01T00%3A00%3A00.000Z&per_page=5";
    const read = fromForm(generated.models.IssuesListForRepoQuery, query);
    expect([read.perPage, read.since, `${toSearchParams(read)}`]).toEqual([5, new Date("2024-06-01"), query]);
  });
});

test("the models of every operation read each example that fits its schema", () => {
  const { models } = generate("--side", "both");
  // Ajv knows `nullable` only beside `type`.
  const withNulls = (schema) =>
    JSON.parse(JSON.stringify(schema).replaceAll('"#/components/', '"api#/components/'), (key, value) => {
      if (key === "example" || typeof value?.nullable !== "boolean") return key === "example" ? undefined : value;
      const { nullable, ...rest } = value;
      return nullable ? { anyOf: [rest, { type: "null" }] } : rest;
    });
  const ajv = new Ajv({ strict: false, validateSchema: false, inlineRefs: false, logger: false });
  addFormats(ajv, ["date-time", "date", "email", "uuid"]);
  ajv.addSchema({ $id: "api", components: { schemas: withNulls(api.components.schemas) } });

  // A body that is null needs t.nullable, as a warning says.
  const examples = operations.flatMap(examplesOf).filter(({ value }) => value !== null);
  const rejected = examples.filter(({ name, value }) => !tryFromJSON(models[name], JSON.stringify(value)).ok);
  expect(examples.length - rejected.length).toBeGreaterThan(1000);
  expect(
    rejected.filter(({ schema, value }) => ajv.validate(withNulls(schema), value)).map(({ name }) => name),
  ).toEqual([]);
});
