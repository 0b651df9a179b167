import { defineConfig } from '@playwright/test';

const ALONE = /(camera|journey|quitting|resilience)\.spec/;
/** There is one clipboard, so these take turns. */
const CLIPBOARD = /(files|text|trust|using)\.spec/;

/** Packaging and the kill loop take minutes, so only `npm run test:release` runs them. */
const RELEASE = /@release/;

// Tests read with Tesseract, whatever this computer has installed.
process.env.FLATLEAF_READERS_DIR = 'test-results/no-readers';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/support/global-setup.ts',
  workers: 2,
  projects: [
    // These play video in real time, or starve the app of disk, so `npm test` runs them with nothing beside them.
    { name: 'alone', testMatch: ALONE, grepInvert: RELEASE, workers: 1 },
    { name: 'clipboard', testMatch: CLIPBOARD, workers: 1 },
    { name: 'rest', testIgnore: [ALONE, CLIPBOARD], grepInvert: RELEASE },
    { name: 'release', grep: RELEASE, workers: 1 },
  ],
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, because these bound a hang and must not fail on a busy machine.
  timeout: 240_000,
  expect: { timeout: 60_000 },
});
