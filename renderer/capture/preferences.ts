import type { CameraPreferences } from '#shared/capture/preferences';
import { settings } from '../app/settings.svelte';

export function preferences(): CameraPreferences {
  return settings.current.camera;
}

export function prefer(change: Partial<CameraPreferences>): void {
  settings.change({ camera: { ...preferences(), ...change } });
}
