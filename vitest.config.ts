import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Each worker loads the model and the rules once. So a test must undo its stubs, and mock no module.
    isolate: false,
    // Even on two cores: the fault tests spend most of their time waiting for a retry or a lock.
    maxWorkers: Math.max(4, availableParallelism() - 1),
    maxConcurrency: 16,
    // Generous, because end-to-end tests start real processes and no test measures speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
