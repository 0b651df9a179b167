import { defineConfig } from 'vitest/config';

export default defineConfig({
  oxc: { target: 'node20' },
  test: {
    include: ['test/unit/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: '100%',
    // Generous, because these bound a hang and must not fail on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
