import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["*.test.ts"],
    globalSetup: "support/install.ts",
    // The files share one database.
    isolate: false,
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Drivers turn a day into a Date at local midnight, which differs from UTC only in another zone.
    env: { TZ: "Europe/Berlin" },
  },
});
