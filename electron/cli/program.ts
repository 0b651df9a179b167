import { Command, CommanderError } from 'commander';
import { exitStatus } from '#shared/work/errors';
import { version } from '../../package.json';
import { describeLeftovers, sweepTemporaryFolders } from '../platform/temporary';
import { COMMANDS } from './commands';
import { Reporter } from './reporter';

const reporter = new Reporter();
const program = new Command('flatleaf')
  .description('Turns a webcam or photos of paper into flat, clean, searchable pages.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride()
  .hook('preAction', (_, command) => {
    const { json = false, verbose = false } = command.opts<{ json?: boolean; verbose?: boolean }>();
    Object.assign(reporter, { json, verbose });
  });

for (const command of COMMANDS.map((make) => make(reporter))) {
  const isDefault = command.name() === 'open';
  if (!isDefault) command.option('--json', 'print one JSON object a line');
  command.option('--verbose', 'print stack traces');
  program.addCommand(command.copyInheritedSettings(program), { isDefault });
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

describeLeftovers(sweepTemporaryFolders()).forEach(reporter.note);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : exitStatus('usage');
  else reporter.fail(error);
}
