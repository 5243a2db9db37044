import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These wait for a compiler, a browser, an installer or injected faults. `npm test` leaves them to `npm run test:all`. */
const SLOW = [
  "test/app/{browser,chaos,faults,lateness,recovery}.test.ts",
  "test/cli/{action,hooks,html,package}.test.ts",
  "test/rules/{compilers,run-time}.test.ts",
];

/** Time limits end a test that hangs. None may decide a test on a busy machine. */
const COMMON = {
  // Where `CI` is set, output has colours even without a terminal.
  env: { NO_SMEE_SETUP: "true", NO_COLOR: "1" },
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 60_000 } },
};

export default defineConfig({
  test: {
    // Vitest would use one core of two, and many tests spend their time waiting for a server.
    maxWorkers: availableParallelism() + 1,
    projects: [
      { test: { ...COMMON, name: "quick", include: ["test/**/*.test.ts"], exclude: SLOW } },
      { test: { ...COMMON, name: "slow", include: SLOW } },
    ],
  },
});
