// Installs and builds whatever is missing or stale. It runs on a fresh clone, so it is plain JavaScript on Node alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = [
  'electron',
  'renderer',
  'shared',
  'scripts',
  'resources/icons',
  'electron.vite.config.ts',
  'package.json',
  'package-lock.json',
];
const STAMP = join(ROOT, 'out', 'sources.sha256');

/** @typedef {Record<string, { version?: string, optional?: boolean } | undefined>} Packages */

/**
 * @param {string} lockfile
 * @returns {Packages}
 */
function packagesIn(lockfile) {
  const path = join(ROOT, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** @returns {boolean} */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const wanted = Object.entries(packagesIn('package-lock.json'));
  return wanted.every(([path, entry]) => path === '' || entry?.optional || installed[path]?.version === entry?.version);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];
}

/** @returns {string} */
function hashOfSources() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap((source) => filesUnder(join(ROOT, source))))
    hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * @param {string} notice
 * @param {string} command
 * @returns {void}
 */
function step(notice, command) {
  console.error(`flatleaf: ${notice}`);
  // Standard output stays clean for `--json`.
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled())
  step('Installing dependencies.', 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');

const sources = hashOfSources();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== sources) {
  step('Building.', 'npm run --silent build');
  writeFileSync(STAMP, sources);
}
