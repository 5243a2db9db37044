import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/**/*.test.ts"], env: { NO_SMEE_SETUP: "true" }, testTimeout: 60_000, hookTimeout: 120_000 },
});
