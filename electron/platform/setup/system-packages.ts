import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { FlatleafError } from '#shared/work/errors';
import type { Notify } from './cached';

/** Debian's package names, by the library or program that shows each to be present. */
export type Needs = Record<string, string>;

export const ELECTRON_LIBRARIES: Needs = {
  'libgtk-3.so.0': 'libgtk-3-0',
  'libnss3.so': 'libnss3',
  'libasound.so.2': 'libasound2',
  'libgbm.so.1': 'libgbm1',
};

/** The checkout's own scripts may install packages. An installed `flatleaf` only says what it lacks. */
const INSTALLING_SCRIPTS = ['start', 'test', 'test:quick', 'test:release', 'dev', 'bench'];

/** On Linux, installs what is missing if that may be done, as root on Debian or Ubuntu, and otherwise says how. */
export function ensureSystemPackages(needs: Needs, notify: Notify): void {
  const mayInstall = INSTALLING_SCRIPTS.includes(process.env.npm_lifecycle_event ?? '');
  const missing = process.platform === 'linux' ? Object.keys(needs).filter((name) => !isPresent(name)) : [];
  if (missing.length === 0) return;
  const names = (): string[] => missing.map((name) => currentName(needs[name]));
  if (mayInstall && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    notify(`Installing ${missing.map((name) => needs[name]).join(', ')}.`);
    if (aptGet('update') && aptGet('install', '--yes', '--no-install-recommends', ...names())) return;
  }
  const advice = `On Debian or Ubuntu, run:\n  sudo apt-get install ${names().join(' ')}`;
  throw new FlatleafError('setup-failed', `This system lacks ${missing.join(', ')}. ${advice}`);
}

function isPresent(name: string): boolean {
  if (!name.includes('.so')) return spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
  const { status, stdout } = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' });
  // With no way to tell, let the loader be the judge.
  return status !== 0 || stdout.includes(name);
}

/** Newer releases renamed some libraries for 64-bit time. */
function currentName(name: string): string {
  return spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name;
}

function aptGet(...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}
