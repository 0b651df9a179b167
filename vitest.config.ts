import { defineConfig } from 'vitest/config';

export default defineConfig({
  oxc: { target: 'node20' },
  test: {
    include: ['test/unit/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Generous, because these bound a hang and must not fail on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
