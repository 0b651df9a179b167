import { Command } from 'commander';
import { dataDirOption } from './data-dir';
import { addFilterOptions, documentLine, filterOf, type FilterFlags } from './library-options';
import type { Reporter } from './reporter';

export function listCommand(reporter: Reporter): Command {
  return addFilterOptions(new Command('list').description("list the library's documents"))
    .option('-o, --output <file>', 'write them to a .csv or .xlsx file')
    .option('--force', 'replace an output that exists')
    .addOption(dataDirOption())
    .action(async (flags: FilterFlags & { dataDir: string; output?: string; force?: boolean }) => {
      const { dataDir, output, force } = flags;
      const { list } = await import('../api/library/list');
      const documents = await list({ ...filterOf(flags), dataDir, output, force, onWarning: reporter.note });
      if (output !== undefined && !reporter.json)
        reporter.result({}, `${output}: ${documents.length} ${documents.length === 1 ? 'document' : 'documents'}`);
      else for (const document of documents) reporter.result(document, documentLine(document));
    });
}
