import { transformSync } from "esbuild";
import * as wireclass from "wireclass";
import { run } from "../cli/run.js";

/** The exports of a generated module. Its types are checked in test/matrix/generate.test.ts. */
export function load(source) {
  const { code } = transformSync(source, { loader: "ts", format: "cjs", target: "es2022" });
  const module = { exports: {} as Record<string, any> };
  new Function("module", "require", code)(module, () => wireclass);
  return module.exports;
}

/** What `generate` prints for a document on standard input, with a line for each loss. */
export async function generatedFrom(from, document, ...flags) {
  const text = typeof document === "string" ? document : JSON.stringify(document);
  const { code, stdout, stderr } = await run(["generate", "-", "--from", from, ...flags], text);
  if (code) throw new Error(stderr);
  return { source: stdout, losses: stderr.split("\n").slice(0, -1) };
}

export const fieldsOf = (source) => source.replace(/\)\n {2}(?![@/])/g, ") ").match(/(?<=^ {2})@field.*/gm);
export const headingsOf = (source) =>
  source.match(/(?<=^export )(?:abstract class|class|const|enum) \w+(?: extends \w+)?/gm);

/** The paths of the issues that some data has. */
export function refusals(type, data) {
  return wireclass.tryFromJSON(type, JSON.stringify(data)).error?.issues.map(({ path }) => path.join(".")) ?? [];
}

/** A class `Root`, whose required field `v` has a schema. */
export async function fromField(v, $defs = {}, ...flags) {
  const document = { type: "object", properties: { v }, required: ["v"], $defs };
  const { source, losses } = await generatedFrom("schema", document, "--only", "Root", ...flags);
  return { source, losses, Root: load(source).Root };
}

/** The values that a class accepts in its field `v`. */
export const accepted = (Root, values) => values.filter((v) => !refusals(Root, { v }).length);
