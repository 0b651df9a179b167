import { Command } from 'commander';
import { tabSeparated } from '#shared/tables/table';
import type { FoundTable } from '../api/tables';
import { interruptibly } from './interruption';
import {
  addReadingOptions,
  readingChoices,
  inputPasswordOption,
  readPassword,
  type ReadingFlags,
} from './output-options';
import type { Reporter } from './reporter';

interface Flags extends ReadingFlags {
  output?: string;
  force?: boolean;
  keepGoing?: boolean;
  inputPasswordFile?: string;
}

export function tablesCommand(reporter: Reporter): Command {
  const command = new Command('tables')
    .description('find the tables on each page, and write them as spreadsheets')
    .argument('<input...>', 'pictures, PDFs or folders')
    .option('-o, --output <file>', '.csv, one a table, or .xlsx; may hold {name}, {n} and {date}')
    .option('--force', 'replace an output that exists');
  return addReadingOptions(command)
    .option('--keep-going', 'skip inputs that cannot be read')
    .addOption(inputPasswordOption())
    .action(async (inputs: string[], flags: Flags) => {
      const { tables } = await import('../api/tables');
      const request = {
        ...readingChoices(flags),
        ...reporter.hooks,
        output: flags.output,
        force: flags.force,
        inputPassword: await readPassword(flags.inputPasswordFile),
        onSkip: flags.keepGoing ? reporter.fail : undefined,
      };
      for (const table of await interruptibly((signal) => tables(inputs, { ...request, signal }))) {
        reporter.result(table, describe(table));
      }
    });
}

function describe({ file, page, table, rows, doubtfulWords, output }: FoundTable): string {
  const doubts = doubtfulWords > 0 ? `, ${doubtfulWords} doubtful ${doubtfulWords === 1 ? 'word' : 'words'}` : '';
  const about = `table ${table} on page ${page} of ${file}, ${rows.length} by ${rows[0].length} cells${doubts}`;
  return output === undefined ? `${about}\n${tabSeparated(rows)}\n` : `${output}: ${about}`;
}
