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
  // npm leaves the bundler's native part out, and says nothing, under a Node that is too old for it.
  if (!Object.keys(installed).some((path) => path.includes('@rolldown/binding-'))) return false;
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

/**
 * Runs a step unless it has been run on these same sources.
 * @param {string} name
 * @param {string} notice
 * @param {string} command
 * @returns {void}
 */
function stepIfStale(name, notice, command) {
  const [stamp, sources] = [join(ROOT, 'out', `${name}.sha256`), hashOfSources()];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sources) return;
  step(notice, command);
  writeFileSync(stamp, sources);
}

// The flags undo those that an outer `npm install --global` or `npm pack --dry-run` hands down.
const INSTALL = 'npm ci --include=dev --ignore-scripts --global=false --dry-run=false --no-audit --no-fund';

// The same as `engines` in package.json, which npm only warns about.
const [major, minor] = process.versions.node.split('.').map(Number);
if (major === 20 ? minor < 19 : major < 22 || (major === 22 && minor < 12)) {
  console.error(
    `flatleaf: Node ${process.versions.node} cannot build Flatleaf. Use 20.19 or a later 20, or 22.12 and later.`,
  );
  process.exit(1);
}

if (!isInstalled()) step('Installing dependencies.', `${INSTALL} --loglevel=error`);
stepIfStale('sources', 'Building.', 'npm run --silent build');
if (process.argv.includes('--distributable')) {
  stepIfStale('distributable', 'Writing types and licences.', 'node --import tsx scripts/distributable.ts');
}
