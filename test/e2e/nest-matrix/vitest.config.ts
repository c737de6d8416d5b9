import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["*.test.ts"],
    globalSetup: "support/install.ts",
    // The files share the running applications.
    isolate: false,
    fileParallelism: false,
    testTimeout: 120_000,
  },
});
