import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stringify } from "wireclass";
import { fromForm, toSearchParams } from "wireclass/form";
import { readFile, writeFile } from "wireclass/node";
import { fromXML, toXML } from "wireclass/xml";
import { fileNamed } from "../../formats/files/folder.js";
import { snapshot } from "../../support/arbitrary-snapshot.js";
import { FILES, QUERIES } from "./stored.js";

const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);
const textOf = (name: string) => readFileSync(fixture(name), "utf8");
/** That release wrote `Infinity` in XML, where XML Schema's `INF` is written today. Both spellings are read. */
const asWrittenToday = (name: string) => textOf(name).replace(/(<nonFinite>-?)Infinity/g, "$1INF");
const namesLike = (pattern: RegExp) => Object.keys(FILES).filter((name) => pattern.test(name));

function expectStored(read, { type, value, options }) {
  expect(snapshot(read)).toBe(snapshot(value));
  // The text also shows the order of collections, and the unknown keys that a fallback class keeps.
  const asText = { type, sortKeys: options?.sortKeys };
  expect(stringify(read, asText)).toBe(stringify(value, asText));
}

describe("a file that release ed29f76 wrote", () => {
  test.each(Object.keys(FILES))("reads back equal: %s", async (name) => {
    expectStored(await readFile(FILES[name].type, fixture(name)), FILES[name]);
  });

  // The layout of YAML and TOML depends on the version of the package that prints it.
  test.each(namesLike(/\.(json[cl]?|xml)$/))("is what is written today, byte for byte: %s", async (name) => {
    const { type, value, options } = FILES[name];
    const path = fileNamed(name);
    await writeFile(path, value, { type, ...options });
    expect(readFileSync(path, "utf8")).toBe(asWrittenToday(name));
  });

  test.each(namesLike(/\.xml$/))("is the same for fromXML and toXML: %s", (name) => {
    const { type, value, options } = FILES[name];
    expectStored(fromXML(type, textOf(name)), FILES[name]);
    expect(`${toXML(value, { type, ...options })}\n`).toBe(asWrittenToday(name));
  });
});

describe.each(Object.entries(QUERIES))("a query that release ed29f76 wrote: %s", (name, stored) => {
  const { type, value, options } = stored;

  test("reads back equal", () => {
    expectStored(fromForm(type, textOf(name)), stored);
  });

  test("is what is written today, byte for byte", () => {
    expect(`${toSearchParams(value, { type, ...options })}`).toBe(textOf(name));
  });
});
