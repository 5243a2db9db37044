import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These wait for a compiler, a browser, an installer or injected faults. `npm test` leaves them to `npm run test:all`. */
const SLOW = [
  "test/app/{browser,chaos}.test.ts",
  "test/cli/{action,hooks,html,package}.test.ts",
  "test/rules/{compilers,run-time}.test.ts",
];

export default defineConfig({
  test: {
    env: { NO_SMEE_SETUP: "true" },
    // Vitest would use one core of two, and many tests spend their time waiting for a server.
    maxWorkers: availableParallelism() + 1,
    // Time limits end a test that hangs. None may decide a test on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: SLOW } },
      { extends: true, test: { name: "slow", include: SLOW } },
    ],
  },
});
