import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { sandboxSwitches } from '#electron/platform/display';
import { builtPath } from '#electron/platform/paths';
import { ensureElectron } from '#electron/platform/setup/electron';

const { executable } = await ensureElectron(console.error);

// What this leaves in `out` is no build to start from later.
rmSync(builtPath('sources.sha256'), { force: true });

const { status } = spawnSync(
  'electron-vite',
  ['dev', '--watch', '--', ...sandboxSwitches(), ...process.argv.slice(2)],
  {
    stdio: 'inherit',
    shell: process.platform === 'win32',
    env: { ...process.env, ELECTRON_EXEC_PATH: executable },
  },
);
process.exitCode = status ?? 1;
