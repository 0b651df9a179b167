import { readSettings, type Settings, type SettingsChange } from '#shared/app/settings';
import { api } from './api';

class SettingsState {
  current = $state.raw<Settings>(readSettings({}));

  async load(): Promise<void> {
    this.current = await api.settings();
  }

  change(change: SettingsChange): void {
    this.current = { ...this.current, ...change };
    void api.changeSettings(change);
  }
}

export const settings = new SettingsState();
