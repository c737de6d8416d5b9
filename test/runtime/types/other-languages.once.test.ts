// The rows of the manual's tables for other languages are run as they stand.
import { expect, test } from "vitest";
import { fromJSON, stringify, t, tryFromJSON } from "wireclass";
import { readPage } from "../../support/docs-markdown.js";

const rows = readPage("docs/guide/other-languages.md")
  .split("\n")
  .filter((line) => line.startsWith("| ") && !/^\| (Source|---) /.test(line))
  .map((line) => line.split("|").map((cell) => cell.trim()))
  .map(([, , emits, field, note]) => [field.slice(1, -1), emits.slice(1, -1), note.startsWith("Lenient")] as const);

test.each(rows)("%s reads %s, and needs lenient mode only if the row says so", (field, text, isLenient) => {
  const type = new Function("t", `return ${field}`)(t);
  expect(tryFromJSON(type, text).ok).toBe(!isLenient);
  const value = fromJSON(type, text, { strict: !isLenient });
  expect(fromJSON(type, stringify(value, { type }))).toEqual(value);
});
