import { defineConfig } from "vitest/config";

// The files are not named .test.ts, because the root package would run those without this package installed.
export default defineConfig({ test: { include: ["*.spec.ts"], testTimeout: 300_000, hookTimeout: 300_000 } });
