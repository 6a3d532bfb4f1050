import { defineConfig } from "vitest/config";

export default defineConfig({
  ssr: { resolve: { conditions: ["nbs-source", "node"] } },
  test: {
    include: ["packages/*/test/**/*.test.ts", "tools/**/test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    maxWorkers: 3,
  },
});
