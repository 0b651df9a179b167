import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSettings, type Settings } from '#shared/app/settings';
import { startingLanguages } from '../platform/languages';

export function settingsFile(dataDir: string): string {
  return join(dataDir, 'settings.json');
}

/** As the app last saved them. Without any, they begin with the system's languages. */
export function savedSettings(dataDir: string, locales: readonly string[]): Settings {
  try {
    return readSettings(JSON.parse(readFileSync(settingsFile(dataDir), 'utf8')));
  } catch {
    return readSettings({ languages: startingLanguages(locales) });
  }
}
