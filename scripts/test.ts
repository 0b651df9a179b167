import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '#electron/platform/paths';
import { ensureSystemPackages } from '#electron/platform/setup/system-packages';
import { sum } from '#shared/maths/statistics';
import { prepareToRunApp } from './display';

/** The independent readers that the tests reopen exports with, SANE for its test device, and Python for a zip file. */
const TOOLS = {
  qpdf: 'qpdf',
  pdftotext: 'poppler-utils',
  mutool: 'mupdf-tools',
  scanimage: 'sane-utils',
  python3: 'python3',
};

interface Tally {
  passed: number;
  failed: number;
}

const scratch = mkdtempSync(join(tmpdir(), 'flatleaf-reports-'));

/** A runner that fails without a failing test, say on a file that does not load, counts as one failure. */
function run(entry: string, args: (report: string) => string[], read: (report: string) => Tally): Tally {
  const report = join(scratch, 'report.json');
  rmSync(report, { force: true });
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_NAME: report };
  const { status } = spawnSync(process.execPath, [join(packageRoot, 'node_modules', entry), ...args(report)], {
    stdio: 'inherit',
    env,
  });
  const { passed, failed } = existsSync(report) ? read(readFileSync(report, 'utf8')) : { passed: 0, failed: 0 };
  return { passed, failed: status === 0 ? failed : Math.max(1, failed) };
}

ensureSystemPackages(TOOLS, console.error);
await prepareToRunApp();

const unit = run(
  'vitest/vitest.mjs',
  (report) => ['run', '--reporter=default', '--reporter=json', `--outputFile=${report}`],
  (report) => {
    const { numPassedTests, numFailedTests } = JSON.parse(report) as Record<string, number>;
    return { passed: numPassedTests, failed: numFailedTests };
  },
);
const app = [['alone'], ['clipboard', 'rest']].map((projects) =>
  run(
    '@playwright/test/cli.js',
    () => ['test', '--reporter=list,json', ...projects.map((name) => `--project=${name}`)],
    (report) => {
      const { stats } = JSON.parse(report) as { stats: Record<string, number> };
      return { passed: stats.expected, failed: stats.unexpected };
    },
  ),
);
rmSync(scratch, { recursive: true });

const total = (outcome: keyof Tally): number => sum([unit, ...app].map((tally) => tally[outcome]));
const failed = total('failed');
console.log(`\n${total('passed')} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
