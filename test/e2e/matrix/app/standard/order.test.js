import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { observe } from "./src/standard.ts";

test("runs the models", async () => {
  const observed = await observe();
  expect(observed.writing.agrees).toEqual([true, true]);
  writeFileSync("vitest.json", JSON.stringify(observed));
});
