import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const SET_USER_ID = 0o4000;

/**
 * What to do if Chromium cannot build its sandbox here. It needs user namespaces, which Ubuntu denies to programs
 * without an AppArmor profile, or else a helper that runs as root.
 */
export function sandboxAdvice(electronFolder: string, hasNamespaces = canUnshare): string | undefined {
  const helper = join(electronFolder, 'chrome-sandbox');
  const found = statSync(helper, { throwIfNoEntry: false });
  if (!found || (found.uid === 0 && found.mode & SET_USER_ID) || hasNamespaces()) return undefined;
  const quoted = `'${helper.replaceAll("'", `'\\''`)}'`;
  return `This system does not let Chromium build its sandbox. Run this once, and start again:\n  sudo chown root:root ${quoted} && sudo chmod 4755 ${quoted}`;
}

function canUnshare(): boolean {
  return spawnSync('unshare', ['--user', '--map-root-user', 'true']).status === 0;
}
