import { defineConfig } from "vitest/config";

export default defineConfig({
  // The support code of the other matrix must use the copy installed here.
  resolve: { dedupe: ["playwright-core"] },
  test: {
    include: ["*.test.ts"],
    globalSetup: "support/install.ts",
    testTimeout: 120_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 30_000 } },
    // The tools report no usage, and Next does not ask the registry to repair a lockfile.
    env: { NG_CLI_ANALYTICS: "false", NEXT_TELEMETRY_DISABLED: "1", NEXT_IGNORE_INCORRECT_LOCKFILE: "1" },
  },
});
