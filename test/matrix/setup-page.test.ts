import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT, MATRIX } from "./support/commands.js";

test.each([
  "standard/tsconfig.json",
  "standard/.swcrc",
  "standard/babel.config.json",
  "standard/vite.config.js",
  "legacy/tsconfig.json",
  "legacy/.swcrc",
  "legacy/babel.config.json",
])("docs/setup.md shows %s as the matrix runs it", (file) => {
  expect(readFileSync(join(CHECKOUT, "docs/setup.md"), "utf8")).toContain(
    readFileSync(join(MATRIX, "app", file), "utf8"),
  );
});
