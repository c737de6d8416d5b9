import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT, MATRIX } from "./support/commands.js";

test.each([
  ["setup.md", "standard/tsconfig.json"],
  ["setup.md", "standard/.swcrc"],
  ["setup.md", "standard/babel.config.json"],
  ["setup.md", "standard/vite.config.js"],
  ["setup.md", "legacy/tsconfig.json"],
  ["setup.md", "legacy/.swcrc"],
  ["setup.md", "legacy/babel.config.json"],
  ["setup.md", "react-native/standard.cjs"],
  ["setup.md", "react-native/legacy.cjs"],
  ["annotations.md", "auto/vite.config.js"],
  ["annotations.md", "auto/build.js"],
  ["annotations.md", "auto/preload.js"],
  ["annotations.md", "auto/webpack.config.js"],
])("docs/tools/%s shows %s as the matrix runs it", (page, file) => {
  expect(readFileSync(join(CHECKOUT, "docs/tools", page), "utf8")).toContain(
    readFileSync(join(MATRIX, "app", file), "utf8"),
  );
});
