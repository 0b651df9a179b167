import { defineConfig } from 'vitest/config';

/** The files that take over ten seconds each, as they plan, align or read many pages. `npm run test:quick` skips them. */
const SLOW = [
  'capture/{fuse,meter}',
  'clean/{audit,blank,filters,keep,odd-pictures,plan,render,review,same-page,tones}',
  'detect/detect',
  'engine/{warp,workspace}',
  'export/{api-docs,scan-command,sizes}',
  'library/{arrivals,documents,edits,erasure,finishing,interleavings,versions}',
  'forms/{align,commands,exam-commands,fields,finding,handwriting,slips}',
  'ocr/{junk,languages,text}',
  'scanners/*',
].map((files) => `test/unit/${files}.test.ts`);

export default defineConfig({
  oxc: { target: 'node20' },
  test: {
    setupFiles: ['test/support/setup.ts'],
    // Tests read with Tesseract, whatever this computer has installed.
    env: { FLATLEAF_READERS_DIR: 'test-results/no-readers' },
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: '100%',
    // Generous, because these bound a hang and must not fail on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'slow', include: SLOW } },
      { extends: true, test: { name: 'quick', include: ['test/unit/**/*.test.ts'], exclude: SLOW } },
    ],
  },
});
