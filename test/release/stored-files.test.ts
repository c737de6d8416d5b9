import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stringify } from "wireclass";
import { readFile, writeFile } from "wireclass/node";
import { fileNamed } from "../formats/files/folder.js";
import { snapshot } from "../support/arbitrary-snapshot.js";
import { STORED } from "./stored.js";

const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);

describe("a file that version 0.1.0 wrote", () => {
  test.each(Object.entries(STORED))("reads back equal: %s", async (name, { type, value }) => {
    const read = await readFile(type, fixture(name));
    expect(snapshot(read)).toBe(snapshot(value));
    // The text also shows the order of collections, and the unknown keys that a fallback class keeps.
    expect(stringify(read, { type })).toBe(stringify(value, { type }));
  });

  test.each(["every-type.json", "every-type.jsonl"])("is what is written today, byte for byte: %s", async (name) => {
    const { type, value } = STORED[name];
    const path = fileNamed(name);
    await writeFile(path, value, { type, indent: name.endsWith(".json") ? 2 : undefined });
    expect(readFileSync(path, "utf8")).toBe(readFileSync(fixture(name), "utf8"));
  });
});
