import { Command } from 'commander';
import { DEFAULT_PATTERN, PLACEHOLDER_LIST } from '#shared/filing/mirror-pattern';
import { dataDirOption } from './data-dir';
import { interruptibly } from './interruption';
import type { Reporter } from './reporter';

export function mirrorCommand(reporter: Reporter): Command {
  return new Command('mirror')
    .description('bring a folder of searchable PDFs up to date')
    .argument('<folder>', 'only the files that Flatleaf wrote there are ever touched')
    .option('--pattern <path>', `may hold ${PLACEHOLDER_LIST} (default: as last time, or ${DEFAULT_PATTERN})`)
    .option('--hand-over', 'another program takes the files away: do not write those again')
    .option('--no-hand-over', 'write the missing ones again')
    .addOption(dataDirOption())
    .action(async (folder: string, flags: { dataDir: string; pattern?: string; handOver?: boolean }) => {
      const { mirror } = await import('../api/library/mirror');
      const hooks = { onWarning: reporter.note, onSkip: reporter.fail };
      for (const event of await interruptibly((signal) => mirror(folder, { ...flags, ...hooks, signal }))) {
        if (event.action !== 'kept' || reporter.json) reporter.result(event, `${event.action}\t${event.file}`);
        if (event.action === 'kept')
          reporter.note(`${event.file}: someone has changed this file, so it stays as it is.`);
        for (const note of event.notes ?? []) reporter.note(`${event.file}: ${note}`);
      }
    });
}
