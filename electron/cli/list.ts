import { Command } from 'commander';
import { dataDirOption } from './data-dir';
import type { Reporter } from './reporter';

export function listCommand(reporter: Reporter): Command {
  return new Command('list')
    .description("list the library's documents")
    .option('--search <text>', 'only those with these words in their title or on a page')
    .addOption(dataDirOption())
    .action(async ({ search: query, dataDir }: { search?: string; dataDir: string }) => {
      const [{ readLibrary }, { search }] = await Promise.all([import('../library/open'), import('../library/search')]);
      using library = await readLibrary(dataDir);
      if (!library) return;
      const found = query === undefined ? undefined : search(library, query).documentIds;
      for (const { id, title, pages } of library.documents.list()) {
        if (found && !found.includes(id)) continue;
        reporter.result({ id, title, pages }, `${id}\t${pages} ${pages === 1 ? 'page' : 'pages'}\t${title}`);
      }
    });
}
