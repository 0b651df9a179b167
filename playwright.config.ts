import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/support/global-setup.ts',
  // One app at a time: the camera tests run in real time, and the clipboard is shared.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, because these bound a hang and must not fail on a busy machine.
  timeout: 240_000,
  expect: { timeout: 60_000 },
});
