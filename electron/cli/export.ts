import { Command } from 'commander';
import { FlatleafError } from '#shared/work/errors';
import { dataDirOption } from './data-dir';
import { interruptibly } from './interruption';
import { addFilterOptions, filterOf, withId, type FilterFlags } from './library-options';
import { addOutputOptions, exportChoices, reportDropped, reportWritten, type OutputFlags } from './output-options';
import type { Reporter } from './reporter';

interface ExportFlags extends OutputFlags, FilterFlags {
  dataDir: string;
  all?: boolean;
  together?: boolean;
  list?: string;
  originals?: boolean;
}

export function exportCommand(reporter: Reporter): Command {
  const command = new Command('export')
    .description('export documents of the library')
    .argument('[document-id...]', 'as `list` shows them', withId)
    .option('--all', 'every document, each to a file of its own: put {name} in the output');
  return addOutputOptions(addFilterOptions(command))
    .option('--together', 'all in one file; a PDF gets a bookmark for each')
    .option('--list <file>', 'also a .csv or .xlsx of their date, sender, total and file')
    .option('--originals', 'the files as they came, into the folder that -o names')
    .addOption(dataDirOption())
    .action(async (ids: number[], flags: ExportFlags) => {
      const filter = filterOf(flags);
      const isFiltered = Boolean(flags.all) || Object.values(filter).some((part) => part !== undefined);
      if (ids.length > 0 === isFiltered)
        throw new FlatleafError('usage', "Give either documents' ids or --all, or a filter such as --tag.");
      const { dataDir, output, force, together, list, dropBlank } = flags;
      if (flags.originals && (together ?? list))
        throw new FlatleafError('usage', 'Originals are given as they came, with neither --together nor --list.');
      const { exportDocuments, exportOriginals } = await import('../api/library/export');
      const [chosen, request] = [isFiltered ? filter : ids, { ...reporter.hooks, dataDir, output, force }];

      await interruptibly(async (signal) => {
        if (flags.originals) {
          for (const file of await exportOriginals(chosen, { ...request, signal })) reporter.result(file, file.output);
          return;
        }
        await exportDocuments(chosen, {
          ...(await exportChoices(flags)),
          ...{ ...request, together, list, dropBlank, signal, onSkip: reporter.fail },
          onDrop: (page) => reportDropped(reporter, page),
          onWritten: (pages) => reportWritten(reporter, pages),
        });
      });
    });
}
