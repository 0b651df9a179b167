import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { hasDisplay } from '#electron/platform/display';
import { ensureElectron } from '#electron/platform/setup/electron';
import { ELECTRON_LIBRARIES, ensureSystemPackages } from '#electron/platform/setup/system-packages';

/** Gets all that the app needs to run unattended. Where there is no display, a virtual one lasts until this process ends. */
export async function prepareToRunApp(): Promise<void> {
  ensureSystemPackages({ ...ELECTRON_LIBRARIES, ...(hasDisplay() ? {} : { Xvfb: 'xvfb' }) }, console.error);
  await ensureElectron(console.error);
  if (hasDisplay()) return;
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.on('exit', () => server.kill());
  // Xvfb writes the display's number and closes the pipe once it is ready.
  process.env.DISPLAY = `:${(await text(server.stdout)).trim()}`;
  server.unref();
}
