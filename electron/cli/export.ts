import { Command, InvalidArgumentError } from 'commander';
import { FlatleafError, fromFailure } from '#shared/work/errors';
import type { DroppedPage } from '../export/blank-pages';
import { dataDirOption } from './data-dir';
import { interruptibly } from './interruption';
import { addOutputOptions, exportChoices, reportDropped, reportWritten, type OutputFlags } from './output-options';
import type { Reporter } from './reporter';

export function exportCommand(reporter: Reporter): Command {
  const command = new Command('export')
    .description('export documents of the library')
    .argument('[document-id...]', 'as `list` shows them', withId)
    .option('--all', 'every document, each to a file of its own: put {name} in the output');
  return addOutputOptions(command)
    .addOption(dataDirOption())
    .action(async (ids: number[], flags: OutputFlags & { dataDir: string; all?: boolean }) => {
      if (ids.length > 0 === Boolean(flags.all))
        throw new FlatleafError('usage', "Give either documents' ids or --all.");
      const { exportDocuments } = await import('../documents/export-document');
      const choices = await exportChoices(flags);
      await interruptibly(async (signal) => {
        const onDrop = (page: DroppedPage): void => reportDropped(reporter, page);
        const control = {
          force: flags.force,
          dropBlank: flags.dropBlank,
          onDrop,
          onProgress: reporter.progress,
          signal,
        };
        for await (const outcome of exportDocuments(
          flags.dataDir,
          flags.all ? 'all' : ids,
          choices,
          flags.output,
          control,
        )) {
          if (outcome.ok) reportWritten(reporter, outcome.value);
          else if (!signal.aborted) reporter.fail(fromFailure(outcome.failure));
        }
      });
    });
}

function withId(text: string, earlier: number[] = []): number[] {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('An id is a whole number.');
  return [...earlier, Number(text)];
}
