import { MessageChannelMain, shell, systemPreferences } from 'electron';
import type { Handlers } from '#shared/ipc/call';
import { LIVE_PORT, type cameraCalls } from '#shared/ipc/camera';
import type { Services } from '../services';
import { forkUtility, type Utility } from '../utility';

const LIVE = 'Flatleaf live';

const PRIVACY_SETTINGS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'x-apple.systempreferences:com.apple.preference.security?Privacy_Camera',
  win32: 'ms-settings:privacy-webcam',
};

export function cameraHandlers({ window, log }: Services): Handlers<typeof cameraCalls> {
  let live: Utility | undefined;
  // It ends by itself when the viewfinder closes.
  const onLost = (reason: string, exitCode?: number): void => {
    if (exitCode !== 0) log.note(`${LIVE}: ${reason}`);
  };

  return {
    askForCamera() {
      if (process.platform === 'darwin') return systemPreferences.askForMediaAccess('camera');
      return process.platform !== 'win32' || systemPreferences.getMediaAccessStatus('camera') !== 'denied';
    },

    async openCameraPrivacy() {
      const address = PRIVACY_SETTINGS[process.platform];
      if (address) await shell.openExternal(address);
    },

    startLive() {
      live?.kill();
      live = forkUtility('live', { name: LIVE, onLost });
      const { port1, port2 } = new MessageChannelMain();
      live.child.postMessage(LIVE_PORT, [port1]);
      window.sendPort(LIVE_PORT, port2);
    },
  };
}
