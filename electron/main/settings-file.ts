import { renameSync, writeFileSync } from 'node:fs';
import { app } from 'electron';
import type { Settings } from '#shared/app/settings';
import { savedSettings, settingsFile } from '../library/saved-settings';
import type { Log } from './log';

/** Milliseconds. Resizing the window changes the settings many times a second. */
const SAVE_DELAY = 300;

/** The settings, kept apart from the library so that restoring a backup leaves them alone. */
export class SettingsFile implements Disposable {
  readonly #file: string;
  readonly #listeners = new Set<(change: Partial<Settings>) => void>();
  #current: Settings;
  #unsaved?: NodeJS.Timeout;

  constructor(
    dataDir: string,
    private readonly log: Log,
  ) {
    this.#file = settingsFile(dataDir);
    this.#current = savedSettings(dataDir, app.getPreferredSystemLanguages());
  }

  get current(): Settings {
    return this.#current;
  }

  change(change: Partial<Settings>): void {
    this.#current = { ...this.#current, ...change };
    this.#unsaved ??= setTimeout(() => this.#save(), SAVE_DELAY);
    for (const listener of this.#listeners) listener(change);
  }

  onChange(listener: (change: Partial<Settings>) => void): void {
    this.#listeners.add(listener);
  }

  [Symbol.dispose](): void {
    if (this.#unsaved) this.#save();
  }

  #save(): void {
    clearTimeout(this.#unsaved);
    this.#unsaved = undefined;
    try {
      writeFileSync(`${this.#file}.partial`, JSON.stringify(this.#current, null, 2));
      renameSync(`${this.#file}.partial`, this.#file);
    } catch (error) {
      this.log.error('saving the settings', error);
    }
  }
}
