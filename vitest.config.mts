import { configDefaults, defineConfig } from "vitest/config";

const FOLDERS = "{packages/*,tools,tools/testkit}/test/**";
// These need the package registry, so tools/test.sh runs them outside its network namespace.
const ONLINE = `${FOLDERS}/*.online.test.ts`;

export default defineConfig({
  ssr: { resolve: { conditions: ["nbs-source", "node"] } },
  test: {
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 3,
    projects: [
      {
        extends: true,
        test: { name: "offline", include: [`${FOLDERS}/*.test.ts`], exclude: [...configDefaults.exclude, ONLINE] },
      },
      { extends: true, test: { name: "online", include: [ONLINE], testTimeout: 600_000, hookTimeout: 600_000 } },
    ],
  },
});
