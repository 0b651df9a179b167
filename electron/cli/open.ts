import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { FlatleafError } from '#shared/work/errors';
import { hasDisplay, sandboxSwitches } from '../platform/display';
import { listTree } from '../platform/list-files';
import { packageRoot } from '../platform/paths';
import { sandboxAdvice } from '../platform/sandbox';
import { ELECTRON_LIBRARIES, ensureSystemPackages } from '../platform/setup/system-packages';
import { dataDirOption } from './data-dir';
import type { Reporter } from './reporter';

export function openCommand(reporter: Reporter): Command {
  return new Command('open')
    .description('open the app, with these files in a new document')
    .usage('[options] [file...] [-- chromium-switch...]')
    .argument('[file...]', 'pictures, PDFs or folders')
    .option('--camera', 'start a new document in the viewfinder, with auto-capture on')
    .addOption(dataDirOption())
    .action(async (operands: string[], { camera, dataDir }: { camera?: boolean; dataDir: string }) => {
      const switches = process.argv.includes('--') ? process.argv.slice(process.argv.indexOf('--') + 1) : [];
      const files = operands.slice(0, operands.length - switches.length);
      // `open` is the default command, so a mistyped one arrives here as a file.
      if (files.length === 1) await listTree(files[0], () => undefined);
      if (!hasDisplay()) throw noDisplay();
      ensureSystemPackages(ELECTRON_LIBRARIES, reporter.note);
      const { ensureElectron } = await import('../platform/setup/electron');
      const { executable, folder } = await ensureElectron(reporter.note);
      const wishes = [`--data-dir=${dataDir}`, ...(camera ? ['--camera'] : []), ...files.map((file) => resolve(file))];
      const args = [packageRoot, ...sandboxSwitches(), ...switches, ...wishes];
      process.exitCode = await runToEnd(executable, args);
      // Asked only after a failure, since an AppArmor profile may allow Electron what it denies to the probe.
      const advice = process.exitCode !== 0 && !args.includes('--no-sandbox') && sandboxAdvice(folder);
      if (advice) throw new FlatleafError('setup-failed', advice);
    });
}

function noDisplay(): FlatleafError {
  const example =
    process.env.npm_lifecycle_event === 'start'
      ? 'npm start -- scan resources/samples -o out.pdf'
      : 'flatleaf scan PHOTOS -o out.pdf';
  return new FlatleafError('usage', `There is no display to open the app on. This works without one:\n  ${example}`);
}

async function runToEnd(executable: string, args: string[]): Promise<number> {
  // An editor's terminal may set this, and it would make Electron behave as plain Node.
  const app = spawn(executable, args, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
  let wasAskedToClose = false;
  for (const signal of ['SIGTERM', 'SIGINT'] as const) {
    process.on(signal, () => (wasAskedToClose = app.kill(signal)));
  }
  const [code] = (await once(app, 'exit')) as [number | null];
  return code ?? Number(!wasAskedToClose);
}
