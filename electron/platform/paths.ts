import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('Flatleaf cannot find its own package.json');
  return findPackageRoot(dirname(folder));
}

/** The same folder whether this runs from source, from the build or from a packaged app. */
export const packageRoot: string = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

export function resourcePath(...parts: string[]): string {
  return join(packageRoot, 'resources', ...parts);
}

export function builtPath(...parts: string[]): string {
  return join(packageRoot, 'out', ...parts);
}

/** Where the library lives unless `--data-dir` says otherwise. */
export function defaultDataDir(): string {
  if (process.platform === 'win32') return join(process.env.APPDATA || join(homedir(), 'AppData/Roaming'), 'Flatleaf');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Flatleaf');
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local/share'), 'flatleaf');
}

/** For what can be fetched or built again. */
export function cacheDir(): string {
  if (process.platform === 'win32')
    return join(process.env.LOCALAPPDATA || join(homedir(), 'AppData/Local'), 'Flatleaf/Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Caches/Flatleaf');
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'flatleaf');
}
