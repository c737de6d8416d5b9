import { defineConfig } from "vitest/config";
import wireclass from "wireclass/vite";

export default defineConfig({
  plugins: [wireclass()],
  test: {
    restoreMocks: true,
    include: ["test/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
