import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { observe } from "./src/observe.ts";

test("runs the models", async () => {
  const observed = await observe();
  expect(observed.kinds[0]).toBe("bigint");
  writeFileSync("vitest.json", JSON.stringify(observed));
});
